using static Subscriptions.Scenario.Tests.Transfers.TransferSteps;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class ImportTests
{
    private const string Business = """
        customer_id,name,email,time_zone,price,period_start,period_end,auto_renew,credits,credits_expire_at
        ann,Ann,ann@example.com,,basic,2027-01-31,2027-02-28,,,
        bob,Bob,,Asia/Tokyo,extra,2027-02-01,2027-03-15,,12.50,2027-06-01
        bob,Bob,,Asia/Tokyo,,,,,5,
        cat,Cat,,,basic,2026-11-01,2026-12-01,,,
        dan,Dan,,,basic-strict,2027-02-01,2027-03-01,no,,
        eve,Eve,,,,,,,,
        """;

    [Fact]
    public async Task A_business_moves_in_without_a_charge_and_renews_from_the_dates_that_it_brought()
    {
        await using var api = await Service.Start(Catalogs.Shop, "2027-02-10");

        (await api.Import(Business, "dryRun=true")).Has(new { dryRun = true, created = 6, unchanged = 0 });
        foreach (var list in new[] { "customers", "events", "imports" })
            Assert.Empty(await api.List(list));

        (await api.Import(Business)).Has(new { dryRun = false, created = 6, unchanged = 0 });
        foreach (var list in new[] { "invoices", "payments", "emails" })
            Assert.Empty(await api.List(list));

        Assert.Single(await api.List("imports")).Has(new { stage = "done", rows = 6, rowsDone = 6 });
        Assert.Single(await api.List("subscriptions?customerId=bob")).Has(new { status = "active", currentPeriodEnd = "2027-03-14T15:00:00Z" });
        Assert.Single(await api.List("subscriptions?customerId=cat")).Has(new { status = "expired" });
        (await api.Check("ann", "seats")).Has(new { allowed = true, limit = 10 });
        (await api.Wallet("bob")).Has(new { balance = 17.5 });
        (await api.Get("reports/mrr?currency=USD&consistent=true")).Has(new { mrr = 6100, payingCustomers = 3 });

        await api.SetCard("ann");
        await api.SetCard("bob");
        await api.MoveTo("2027-04-20");
        Assert.Equal(["2027-02-28 2800 paid", "2027-03-31 2800 paid"], await api.Invoices("ann"));
        Assert.Equal(["2027-03-14 500 paid", "2027-04-14 500 paid"], await api.Invoices("bob"));
        Assert.Empty(await api.Invoices("dan"));

        await api.MoveTo("2027-06-01");
        (await api.Wallet("bob")).Has(new { balance = 5 });
        (await api.Post("operations/verify")).Has(new { findings = Array.Empty<object>() });
    }

    [Fact]
    public async Task A_repeat_changes_nothing_however_the_customers_have_moved_on()
    {
        await using var api = await Service.Start(Catalogs.Shop, "2027-02-10");
        var first = (await Steps.AtOnce(2, _ => api.Import(Business))).Sum(result => result.Succeeded().Long("created"));
        await api.Post($"subscriptions/{Assert.Single(await api.List("subscriptions?customerId=ann")).Id}/cancel", new { when = "now" });
        await api.Post("customers/ann/erasure");
        await api.Spend("bob", 15);
        await api.AddCustomer("bob", timeZone: "Europe/Paris");
        var events = (await api.List("events")).Count;

        (await api.Import(Business, "dryRun=true")).Has(new { created = 0, unchanged = 6 });
        (await api.Import(Business.Replace(',', ';').Replace("2027-01-31", "31 Jan 2027"), idempotencyKey: "move")).Has(new { created = 0, unchanged = 6 });

        Assert.Equal((6, events), (first, (await api.List("events")).Count));
        (await api.Wallet("bob")).Has(new { balance = 2.5 });
        (await api.Get("customers/bob")).Has(new { name = "Customer bob" });
        (await api.Import(Rows(1), idempotencyKey: "move")).Refused("idempotency_key_reused");
        Assert.Equal(["3 credits"], (await api.Import(Business.Replace("12.50", "20"))).Invalid("12.5 credits were imported").Faults());
    }

    [Fact]
    public async Task Every_row_is_checked_before_any_is_written_and_each_error_names_its_row_and_column()
    {
        await using var api = await Catalogs.StartShop("2027-01-15");
        await api.Buy("ann", "basic");
        await api.AddCustomer("tim");
        var trial = await api.Subscribe("tim", "trial");

        var refused = await api.Import($"""
            Our customers

            {Header},time_zone,type,auto_renew
            ok,Fine,,basic,2027-01-01,2027-02-01
            ,No id,,basic,2027-01-01,2027-02-01
            a,,not-mail,basic,2027-01-01,2027-02-01

            b,B,,gold,2027-01-01,2027-02-01
            c,C,,basic,2027-02-01,2027-03-01
            d,D,,basic,2027-01-10,2027-01-10
            e,E,,basic,2027-01-01,
            f,F,,basic,2027-01-01,2027-02-01,Mars,,maybe
            g,G,,max,2027-01-01,2027-02-01,,merchant
            ok,Fine,,pro,2027-01-01,2027-02-01
            ann,Ann,,pro,2027-01-01,2027-02-01
            """);
        Assert.Equal(["5 customer_id", "6 name", "6 email", "8 price", "9 period_start", "10 period_end", "11 period_end", "12 time_zone", "12 auto_renew", "13 price", "14 price", "15 price"], refused.Faults());
        Assert.Equal(["602 price"], (await api.Import(Rows(600) + "\nc1,Customer 1,,basic,2027-01-01,2027-02-01")).Invalid("Row 2 ").Faults());
        (await api.Import(Rows(1), "dateOrder=ymd")).Invalid("dateOrder");
        await api.Post("catalog/products/app/plans/basic/prices", new { key = "at-stripe", amount = 2800, currency = "USD", period = "P1M", stripePriceId = "price_1" });
        (await api.Import($"{Header},stripe_customer_id,stripe_subscription_id\ns,S,,at-stripe,2027-01-01,2027-02-01,cus_1,sub_1", "dryRun=true")).Invalid("Stripe is not set up");
        Assert.Equal(403, (await (await api.AsRole("app")).Import(Rows(1))).Status);

        Assert.Equal(["ann", "tim"], (await api.List("customers")).Select(customer => customer.Id));
        Assert.Equal(["refused", "refused"], (await api.List("imports")).Select(run => run["stage"]));

        (await api.Import($"{Header}\ntim,Other name,other@example.com,pro,2027-01-01,2027-02-01")).Has(new { created = 1 });
        (await api.Get("customers/tim")).Has(new { name = "Customer tim", email = "tim@example.com" });
        (await api.Check("tim", "seats")).Has(new { limit = 20 });
        Assert.Equal("replaced", (await api.History(trial.Id))[^1]);
    }
}
