using Subscriptions.Scenario.Tests.Notifications;
using Subscriptions.Scenario.Tests.Payments;

namespace Subscriptions.Scenario.Tests.Pages;

public sealed class ConsoleFormTests
{
    [Fact]
    public async Task A_double_click_moves_money_once_and_an_error_keeps_what_was_typed()
    {
        await using var api = await Catalogs.StartShop();
        var invoice = (await api.Subscription(await api.Buy("ann", "basic")))["latestInvoice.id"];
        using var admin = await Visitor.SignedIn(api);
        var form = await admin.Open($"/console/refund?id={invoice}");

        foreach (var (amount, status, message) in new[] { ("1,50", 400, "Must be a number"), ("1.005", 400, "2 decimal places"), ("", 400, "Is required"), ("-1", 400, "Must be"), ("99", 409, "28.00") })
        {
            form = (await admin.Submit(form, ("amount", amount), ("reason", "Late \"again\""))).Says(message, status);
            Assert.Equal((amount, "Late \"again\""), (form.Fields()["amount"], form.Fields()["reason"]));
        }

        Assert.All(await Steps.AtOnce(3, _ => admin.Submit(form, ("amount", "10.50"))), page => page.Says("Partly refunded"));
        Assert.Single(await api.List("refunds")).Has(new { amount = 1050 });
    }

    [Theory]
    [InlineData("basic-jpy", "¥500", "120", 120)]
    [InlineData("basic-kwd", "KWD 1.250", "0.125", 125)]
    public async Task Money_and_dates_follow_their_currency_and_zone(string price, string shown, string typed, long minorUnits)
    {
        await using var api = await Catalogs.StartShop("2027-01-01T20:00:00Z", timeZone: "Asia/Tokyo");
        var invoice = (await api.Subscription(await api.Buy("ann", price)))["latestInvoice.id"];
        using var admin = await Visitor.SignedIn(api);

        (await admin.Submit($"/console/refund?id={invoice}", ("amount", typed), ("to", "balance"))).Says($"Total {shown}").Says("Issued 2 Jan 2027");
        Assert.Equal(minorUnits, await api.Balance("ann", price[^3..].ToUpperInvariant()));

        using var ann = await Visitor.InPortal(api, "ann");
        (await ann.Open($"/portal/invoice?id={invoice}")).Says("2 Jan 2027, 05:00 JST");
    }

    [Fact]
    public async Task A_subscription_is_paused_resumed_rescheduled_and_canceled_with_a_refund()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "pro");
        using var admin = await Visitor.SignedIn(api);

        (await admin.Submit($"/console/pause?id={id}", ("until", "2027-01-10"))).Says("Resumes 10 Jan 2027");
        (await admin.Submit($"/console/resume?id={id}")).Says("Renews 1 Feb 2027");
        var preview = (await admin.Submit($"/console/change-plan?id={id}", ("price", "basic"))).Says("Nothing is due today").Says("$28.00");
        Assert.Equal("basic", (await admin.Submit(preview, ("_step", "edit"))).Says("New plan").Fields()["price"]);
        (await api.Subscription(id)).Has(new { scheduledChange = (object?)null });
        (await admin.Submit(preview, ("_step", "confirm"))).Says("The plan changes on 1 Feb 2027");
        (await admin.Submit($"/console/withdraw-change?id={id}")).Says("stays as it is");
        (await admin.Submit($"/console/cancel?id={id}", ("when", "now"), ("unused", "refund"), ("reason", "Closed"))).Says("is canceled");

        (await api.Subscription(id)).Has(new { status = "canceled", plan = "pro", cancellation = new { reason = "Closed" } });
        Assert.Single(await api.List("refunds")).Has(new { amount = 5600 });
    }

    [Fact]
    public async Task An_open_invoice_is_charged_or_voided_and_a_delivery_taken_a_step_on()
    {
        await using var api = await Business.Start();
        using var admin = await Visitor.SignedIn(api);
        var overdue = Assert.Single(await api.List("invoices?customerId=bob&status=open")).Id;

        await api.SetCard("bob", "declines");
        (await admin.Submit($"/console/charge?id={overdue}")).Says("still open", 409);
        await api.SetCard("bob");
        (await admin.Submit($"/console/charge?id={overdue}")).Says("The invoice is paid");

        await api.AddCustomer("cat");
        (await admin.Submit($"/console/void?id={(await api.Subscribe("cat", "pro"))["latestInvoice.id"]}")).Says("The invoice is void");
        Assert.Equal(["2027-02-02 5600 void"], await api.Invoices("cat"));

        var update = $"/console/update-delivery?id={Assert.Single(await api.List("deliveries")).Id}";
        (await admin.Submit(update, ("status", "delivered"))).Says("cannot become delivered", 409);
        (await admin.Submit(update, ("status", "confirmed"), ("courier", "Sam"))).Says("is updated");
        Assert.Single(await api.List("deliveries")).Has(new { status = "confirmed", courier = "Sam" });
    }

    [Fact]
    public async Task A_customer_is_created_without_replacing_another_edited_credited_and_erased()
    {
        await using var api = await Catalogs.StartShop();
        using var admin = await Visitor.SignedIn(api);

        (await admin.Submit("/console/edit-customer", ("id", "ann"), ("name", "Impostor"))).Says("Already belongs to Customer ann", 400);
        (await admin.Submit("/console/edit-customer?id=ann", ("email", "nonsense"))).Says("Correct the marked fields", 400);
        (await admin.Submit("/console/edit-customer?id=ann", ("country", "de"))).Says("is saved");
        (await admin.Submit("/console/adjust-balance?id=ann", ("amount", "12.5"), ("currency", "usd"), ("reason", "Goodwill"))).Says("Balance $12.50");
        (await api.Get("customers/ann")).Has(new { name = "Customer ann", email = "ann@example.com", country = "DE" });
        (await admin.Submit("/console/portal-link?id=ann")).Says("/portal?token=ct_");

        await api.AddCustomer("bob");
        (await admin.Submit("/console/erase-customer?id=bob", ("confirmation", "ann"))).Says("not this customer's id", 400);
        (await admin.Submit("/console/erase-customer?id=bob", ("confirmation", "bob"))).Says("is erased");
        Assert.Empty(await api.List("customers?search=Customer%20b"));
    }

    [Fact]
    public async Task Every_kind_of_catalog_item_is_created_edited_and_archived_in_forms()
    {
        await using var api = await Service.Start();
        using var admin = await Visitor.SignedIn(api);
        async Task Save(string form, params (string, string)[] typed) => (await admin.Submit($"/console/edit-{form}", typed)).Says("is saved");

        await Save("feature", ("key", "seats"), ("kind", "limit"));
        await Save("product", ("key", "app"), ("name", "App"));
        (await admin.Submit("/console/edit-plan?product=app", ("key", "no spaces"), ("name", "Pack"))).Says("Correct the marked fields", 400);
        await Save("plan?product=app", ("key", "pack"), ("name", "Pack"), ("credits", "50"), ("features.seats", "unlimited"));
        await Save("plan?product=app", ("key", "trips"), ("name", "Trips"), ("perMonth", "20"), ("maxDistanceKm", "7.5"));
        await Save("price?product=app&plan=pack", ("key", "pack"), ("amount", "19.99"), ("currency", "eur"), ("period", "3 months"));
        await Save("price?product=app&plan=pack&id=pack", ("amount", "21"));
        await Save("credit-rule", ("key", "ride"), ("action", "ride"), ("credits", "0.5"), ("perKm", "on"));
        await Save("coupon", ("key", "TEN"), ("amountOff", "10"), ("currency", "EUR"), ("expiresAt", "2027-06-01"));
        await Save("tax-rate", ("country", "de"), ("name", "VAT"), ("percent", "19"));

        object[] plans = [new { credits = 50, features = new { seats = "unlimited" }, prices = new[] { new { amount = 2100, currency = "EUR", period = "P3M" } } }, new { trips = new { perMonth = 20, maxDistanceKm = 7.5 } }];
        (await api.Get("catalog")).Has(new
        {
            products = new[] { new { plans } },
            creditRules = new[] { new { credits = 0.5, perKm = true } },
            coupons = new[] { new { amountOff = 1000, expiresAt = "2027-06-01T00:00:00Z" } },
            taxRates = new[] { new { country = "DE", percent = 19 } },
        });

        foreach (var item in new[] { "price&product=app&plan=pack&id=pack", "plan&product=app&id=trips", "product&id=app", "feature&id=seats", "credit_rule&id=ride", "coupon&id=TEN", "tax_rate&id=DE" })
            (await admin.Submit($"/console/archive?kind={item}")).Says("is archived");

        Assert.DoesNotContain("\"name\"", (await api.Get("catalog")).Text);
        (await admin.Open("/console/catalog-changes")).Says("Admin (settings) Tax rate DE Archived");
    }

    [Fact]
    public async Task Saving_a_catalog_form_untouched_changes_nothing()
    {
        await using var api = await Catalogs.StartShop();
        using var admin = await Visitor.SignedIn(api);
        foreach (var preset in Application.Catalog.Presets.Names)
            (await admin.Submit("/console/add-preset", ("preset", preset))).Says("The preset is added");

        var versions = (await api.List("catalog/versions")).Count;
        foreach (var list in new[] { "catalog", "features", "credit-rules", "coupons", "tax-rates" })
        {
            foreach (var form in (await admin.Open($"/console/{list}")).Links.Distinct().Where(link => link.Contains("/edit-", StringComparison.Ordinal) && link.Contains("?id=", StringComparison.Ordinal)))
                (await admin.Submit(form)).Says("is saved");
        }

        Assert.Empty((await api.List("catalog/versions")).Skip(versions).Select(version => version.Text));
    }

    [Fact]
    public async Task An_import_shows_its_bad_rows_and_writes_only_after_the_dry_run()
    {
        await using var api = await Service.Start(Catalogs.Shop);
        using var admin = await Visitor.SignedIn(api);
        async Task<Shown> Upload(Shown form, string price)
        {
            using var body = new MultipartFormDataContent { { new StringContent($"customer_id,name,price,period_start,period_end\nzoe,Zoe,{price},2026-12-15,2027-01-15\n"), "file", "in.csv" } };
            foreach (var (name, value) in form.Fields().Where(field => field.Key != "file"))
                body.Add(new StringContent(value), name);

            return await admin.Send(HttpMethod.Post, "/console/import", body);
        }

        var refused = (await Upload(await admin.Open("/console/import"), "gold")).Says("2 price", 400);
        var checkedFile = (await Upload(refused, "basic")).Says("Rows to add 1");
        Assert.Empty(await api.List("customers"));
        (await Upload(checkedFile, "basic")).Says("The file is imported");
        Assert.Single(await api.List("subscriptions")).Has(new { customerId = "zoe", status = "active" });
        (await admin.Submit("/console/verify")).Says("The books are sound").Says("Customers checked 1");
    }

    [Fact]
    public async Task Provider_events_and_webhooks_are_replayed_and_alerts_acknowledged()
    {
        await using var receiver = await Receiver.Start();
        await using var till = await Till.Paid("stripe", settings: new() { ["Webhooks:AllowedNetworks"] = "127.0.0.1/32" });
        var api = till.Api;
        using var admin = await Visitor.SignedIn(api);
        async Task<Shown> Follow(string list, string action) =>
            await admin.Submit((await admin.Open($"/console/{list}?consistent=true")).Links.First(link => link.StartsWith($"/console/{action}?", StringComparison.Ordinal)));

        (await Follow("provider-events", "replay")).Says("The event is replayed");
        Assert.Single(await api.List("payments"));

        (await admin.Submit("/console/edit-endpoint", ("url", receiver.Url), ("eventTypes", "invoice.voided"))).Says("whsec_");
        await api.Post($"webhook-endpoints/{Assert.Single(await api.List("webhook-endpoints")).Id}/send");
        await receiver.Arrival();
        (await Follow("webhooks", "replay")).Says("queued to be sent again");
        await receiver.Arrival();
        (await Follow("endpoints", "delete-endpoint")).Says("No endpoints yet");

        await api.SetCard("ann", "declines");
        await api.MoveTo("2027-02-01T01:00:00Z");
        (await Follow("alerts", "acknowledge")).Says("The alert is acknowledged");
        Assert.Single(await api.List("alerts?acknowledged=true"));
    }
}
