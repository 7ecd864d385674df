using System.Text.RegularExpressions;
using UglyToad.PdfPig;

namespace Subscriptions.Scenario.Tests.Billing;

public sealed class InvoiceTests
{
    [Fact]
    public async Task Fifty_parallel_invoices_leave_no_gap_and_no_duplicate_on_the_business_s_day()
    {
        await using var api = await Service.Start(new ServiceOptions { Catalog = Catalogs.Shop, Now = "2027-01-14T20:00:00Z", Settings = { ["Subscriptions:TimeZone"] = "Asia/Kolkata" } });
        await Steps.AtOnce(60, i => api.AddCustomer($"c{i}"));

        // Thirteen want a coupon that only three can have, so ten roll back among the others.
        var answers = await Steps.AtOnce(60, i => api.TryPost("subscriptions", new { customerId = $"c{i}", price = "basic", coupon = i % 4 == 0 && i < 52 ? "FIRST3" : null }));

        Assert.Equal(10, answers.Count(answer => answer.Status != 201 && answer.Refused("coupon_exhausted").Status == 409));
        var invoices = await api.List("invoices");
        Assert.Equal(Enumerable.Range(1, 50).Select(n => $"INV-20270115-{n:D5}"), invoices.Select(invoice => invoice["number"]).Order(StringComparer.Ordinal));
        Assert.Equal(50, (await api.List("orders")).DistinctBy(order => order["orderNumber"]).Count());
    }

    [Theory]
    [InlineData("IN", null, false, 403, 2643)]
    [InlineData("DE", null, false, 358, 2240)]
    [InlineData("US", "ca", false, 162, 2402)]
    [InlineData("US", "OR", false, 0, 2240)]
    [InlineData("IN", null, true, 0, 2240)]
    public async Task Tax_goes_by_country_and_region_after_the_discount(string country, string? region, bool taxExempt, long tax, long total)
    {
        await using var api = await Service.Start(Catalogs.Shop);
        await api.Put("customers/ann", new { name = "Ann", country, region, taxExempt });

        (await api.Subscribe("ann", "basic", coupon: "WELCOME")).At("latestInvoice").Has(new { subtotal = 2800, discount = 560, tax, total });
    }

    [Theory]
    [InlineData("WELCOME", 2240, 2800, 2800)]
    [InlineData("TEN", 1800, 1800, 2800)]
    [InlineData("HALF", 1400, 1400, 1400)]
    [InlineData("FIRST3", 0, 2800, 2800)]
    public async Task A_coupon_lasts_once_for_some_periods_or_for_ever(string coupon, long first, long second, long third)
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        if ((await api.Subscribe("ann", "basic", coupon)).At("latestInvoice") is var invoice && invoice["status"] == "open")
            await api.Post($"invoices/{invoice.Id}/charge");

        await api.MoveTo("2027-03-01");

        Assert.Equal([$"2027-01-01 {first} paid", $"2027-02-01 {second} paid", $"2027-03-01 {third} paid"], await api.Invoices("ann"));
    }

    [Fact]
    public async Task A_coupon_is_refused_where_it_does_not_apply_and_an_unpaid_purchase_gives_its_redemption_back()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        await api.Post("catalog/coupons", new { key = "ONE", percentOff = 10, maxRedemptions = 1 });
        Task<Reply> TryBuy(string customerId, string price, string coupon) => api.TryPost("subscriptions", new { customerId, price, coupon });

        (await TryBuy("ann", "extra", "FIRST3")).Refused("coupon_not_applicable");
        (await TryBuy("ann", "basic-jpy", "TEN")).Refused("coupon_not_applicable");
        await api.Subscribe("ann", "basic", "ONE");
        await api.Subscribe("ann", "pro", "ONE");
        (await TryBuy("bob", "basic", "ONE")).Refused("coupon_exhausted");

        await api.MoveTo("2027-02-01");
        (await TryBuy("bob", "basic", "FIRST3")).Refused("coupon_expired");
        (await TryBuy("bob", "basic", "ONE")).Succeeded();
    }

    [Fact]
    public async Task On_paper_a_period_ends_on_its_last_day_and_a_credit_note_treats_tax_as_its_invoice_does()
    {
        await using var api = await Catalogs.StartShop("2027-01-01T20:00:00Z", country: "DE", timeZone: "Asia/Tokyo");
        await api.AddCustomer("raj", country: "IN");
        async Task<string> Print(string path) => Regex.Replace(System.Net.WebUtility.HtmlDecode((await api.Get($"{path}/html")).Text), @"(<[^>]*>|\s)+", " ");

        foreach (var (customer, days, totals) in new[]
        {
            ("ann", "2 Jan 2027 – 1 Feb 2027", "$28.00 Subtotal $28.00 VAT (19%, included) $4.47 Total"),
            ("raj", "1 Jan 2027 – 31 Jan 2027", "$28.00 Subtotal $28.00 GST (18%) $5.04 Total"),
        })
        {
            var id = (await api.Subscription(await api.Buy(customer, "basic")))["latestInvoiceId"];
            var invoice = await Print($"invoices/{id}");
            Assert.Contains(days, invoice);
            Assert.Contains(totals, invoice);
            Assert.Contains(totals, await Print($"credit-notes/{(await api.Post($"invoices/{id}/credit-notes"))["creditNote.id"]}"));
        }
    }

    [Fact]
    public async Task Currencies_are_never_added_together()
    {
        await using var api = await Catalogs.StartShop();
        await api.Post("customers/ann/balance/adjustments", new { amount = 100, currency = "USD", reason = "Goodwill" });
        var yen = await api.Buy("ann", "basic-jpy");
        await api.Post($"subscriptions/{yen}/cancel", new { when = "now" });
        var dinar = await api.Buy("ann", "basic-kwd");
        await api.Buy("ann", "extra");

        (await api.Get("customers/ann")).At("totalSpent").Has(new[] { new { currency = "JPY", amount = 500 }, new { currency = "KWD", amount = 1250 }, new { currency = "USD", amount = 400 } });
        Assert.Contains("¥500", System.Net.WebUtility.HtmlDecode((await api.Get($"invoices/{(await api.Subscription(yen))["latestInvoiceId"]}/html")).Text));
        Assert.Contains("KWD 1.250", (await api.Get($"invoices/{(await api.Subscription(dinar))["latestInvoiceId"]}/html")).Text);
    }

    [Fact]
    public async Task Credit_notes_and_refunds_never_exceed_what_was_paid_and_the_last_takes_the_remainder()
    {
        await using var api = await Catalogs.StartShop(country: "IN");
        await api.SetCard("ann");
        var invoice = (await api.Subscribe("ann", "basic"))["latestInvoice.id"];
        (await api.TryPost($"invoices/{invoice}/refunds")).Refused("invoice_not_paid");
        foreach (var method in new[] { "barter", "checkout", "saved_method" })
            (await api.TryPost($"invoices/{invoice}/payments", new { method })).Invalid("one of: bank_transfer, cash, check, card, wallet, other.");

        (await api.Post($"invoices/{invoice}/charge")).Has(new { status = "paid", total = 3304, tax = 504 });

        var answers = await Steps.AtOnce(6, _ => api.TryPost($"invoices/{invoice}/refunds", new { amount = 1000 }));
        Assert.Equal(3, answers.Count(answer => answer.Status == 201));
        answers.First(answer => answer.Status != 201).Refused("exceeds_amount_paid").Has(new { creditable = 304 });
        (await api.Post($"invoices/{invoice}/credit-notes", new { reason = "The rest" })).Has(new { creditNote = new { number = "CN-20270101-00004", total = 304, toBalance = 304 } });

        Assert.Equal([153, 152, 153, 46], (await api.List("credit-notes")).Select(note => note.Long("tax")));
        (await api.Post("customers/ann/balance/refunds", new { currency = "USD" })).Has(new { refunds = new[] { new { amount = 304, status = "succeeded" } } });
        (await api.TryPost("customers/ann/balance/refunds", new { currency = "USD" })).Refused("insufficient_balance");
        Assert.Single(await api.List("payments")).Has(new { amountRefunded = 3304 });
    }

    [Fact]
    public async Task What_the_balance_paid_or_already_got_is_not_refunded_as_money()
    {
        await using var api = await Catalogs.StartShop();
        await api.Post("customers/ann/balance/adjustments", new { amount = 7000, currency = "USD", reason = "Goodwill" });
        var id = await api.Buy("ann", "max-yearly");
        var invoice = (await api.Subscription(id))["latestInvoiceId"];
        await api.Change(id, "basic-yearly", when: "now");

        (await api.Post($"invoices/{invoice}/refunds")).Has(new { creditNote = new { total = 6000, refunded = 3000, toBalance = 3000 } });

        Assert.Equal(7000, await api.Balance("ann"));
        (await api.TryPost("customers/ann/balance/refunds", new { currency = "USD" })).Refused("exceeds_amount_paid");
    }

    [Fact]
    public async Task Voiding_a_first_invoice_ends_the_purchase()
    {
        await using var api = await Catalogs.StartShop();
        var bought = await api.Subscribe("ann", "basic");

        await api.Post($"invoices/{bought["latestInvoice.id"]}/void");

        (await api.Subscription(bought.Id)).Has(new { status = "expired" });
    }

    [Fact]
    public async Task Printed_documents_keep_the_details_as_they_were()
    {
        await using var api = await Service.Start(new ServiceOptions
        {
            Catalog = Catalogs.Shop,
            Settings = { ["Subscriptions:Seller:Name"] = "Example Foods Ltd", ["Subscriptions:Seller:TaxId"] = "GB123", ["Subscriptions:Seller:Address"] = "1 Mill Lane|Leeds" },
        });
        await api.Put("customers/ann", new { name = "Old Name", country = "IN", taxId = "29ABCDE" });
        var invoice = (await api.Subscription(await api.Buy("ann", "basic", "WELCOME")))["latestInvoiceId"];
        await api.Put("customers/ann", new { name = "New Name" });
        var note = (await api.Post($"invoices/{invoice}/refunds", new { amount = 1180, reason = "Outage" }))["creditNote.id"];

        async Task<string> TextOf(string path)
        {
            using var response = await api.SendRaw(HttpMethod.Get, path);
            using var pdf = PdfDocument.Open(await response.Content.ReadAsByteArrayAsync());
            return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
        }

        var printed = await TextOf($"invoices/{invoice}/pdf");
        Assert.All(["Example Foods Ltd", "GB123", "Leeds", "Old Name", "29ABCDE", "INV-20270101-00001", "-$5.60", "GST (18%)", "$4.03", "$26.43"], text => Assert.Contains(text, printed));
        printed = await TextOf($"credit-notes/{note}/pdf");
        Assert.All(["CN-20270101-00001", "INV-20270101-00001", "Old Name", "Outage", "$10.00", "$1.80", "$11.80"], text => Assert.Contains(text, printed));
    }
}
