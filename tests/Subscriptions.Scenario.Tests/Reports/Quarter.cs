namespace Subscriptions.Scenario.Tests.Reports;

/// <summary>Ten customers from January to March 2027. Beside each step is what the rules make of it.</summary>
public sealed class Quarter : IAsyncLifetime
{
    private const string Catalog = """
        {
          "features": [{"key": "seats", "kind": "limit"}, {"key": "reports", "kind": "quota", "reset": "P1M"}, {"key": "export", "kind": "toggle"}],
          "products": [{"key": "app", "name": "App", "plans": [
            {"key": "basic", "name": "Basic", "features": {"seats": 10, "reports": 5}, "prices": [
              {"key": "trial", "amount": 0, "currency": "USD", "period": "P14D", "trial": true},
              {"key": "basic", "amount": 2800, "currency": "USD", "period": "P1M", "graceDays": 3},
              {"key": "basic-180", "amount": 7999, "currency": "USD", "period": "P180D"},
              {"key": "basic-once", "amount": 3000, "currency": "USD", "period": "P30D", "recurring": false},
              {"key": "basic-jpy", "amount": 500, "currency": "JPY", "period": "P1M"}]},
            {"key": "pro", "name": "Pro", "features": {"seats": 20, "reports": "unlimited", "export": true}, "prices": [
              {"key": "pro", "amount": 5600, "currency": "USD", "period": "P1M", "graceDays": 3}]}]}],
          "coupons": [{"key": "WELCOME", "percentOff": 20, "duration": "once"}, {"key": "HALF", "percentOff": 50, "duration": "forever"}],
          "taxRates": [{"country": "IN", "name": "GST", "percent": 18}, {"country": "DE", "name": "VAT", "percent": 19, "inclusive": true}]
        }
        """;

    internal Service Api { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Api = await Start();

    public ValueTask DisposeAsync() => Api.DisposeAsync();

    internal static async Task<Service> Start(TestStores? stores = null)
    {
        var api = await Service.Start(new ServiceOptions { Catalog = Catalog, Stores = stores, Settings = { ["Subscriptions:ChargeRetryDays"] = "1" } });
        foreach (var id in new[] { "ann", "bob", "cat", "dan", "eve", "fay", "gus", "hal", "ivy", "yui" })
            await api.AddCustomer(id, country: id switch { "ann" => "IN", "hal" => "DE", _ => null });
        foreach (var id in new[] { "ann", "bob", "fay", "hal", "yui" })
            await api.SetCard(id);

        await api.SetCard("dan", "declines");
        var ann = await api.Buy("ann", "basic"); // 3304 with 504 tax; MRR 2800
        var bob = await api.Buy("bob", "pro"); // 5600
        var cat = await api.Buy("cat", "basic-180"); // 7999; MRR 1333
        await api.Buy("dan", "basic", "HALF"); // 1400
        var eve = await api.Buy("eve", "basic", "WELCOME"); // 2240; MRR 2800
        await api.Buy("yui", "basic-jpy");
        await api.Subscribe("fay", "trial");
        await api.Subscribe("gus", "trial");
        await api.Consume("ann", "seats", 2);

        await api.MoveTo("2027-01-20");
        var hal = await api.Buy("hal", "basic"); // 2800 with 447 tax; MRR 2353
        await api.Buy("ivy", "basic-once"); // 3000; no MRR
        await api.Consume("ann", "seats", 3);
        await api.Consume("bob", "seats");

        // Ann and Bob have renewed by card. Dan's fails twice, and he is lost on the 4th.
        await api.MoveTo("2027-02-02");
        await api.PayLatest(eve); // 2800, out of grace

        await api.MoveTo("2027-02-10");
        await api.Buy("fay", "basic"); // 2800; January's trial converts

        await api.MoveTo("2027-02-15");
        await api.Change(ann, "pro"); // 1652 with 252 tax; MRR up 2800
        await api.Change(bob, "basic"); // MRR down 2800 on 1 March
        await api.Post($"subscriptions/{eve}/cancel", new { reason = " Too  Expensive" }); // Leaves on 1 March
        await api.Consume("ann", "reports", 4);
        await api.Post("customers/ann/entitlements/seats/release", new { quantity = 1 });
        await api.Consume("ann", "seats");

        await api.MoveTo("2027-03-05");
        await api.Buy("dan", "basic"); // 2800; he returns
        await api.Post($"invoices/{(await api.Subscription(hal))["latestInvoice.id"]}/refunds", new { amount = 1190 }); // 190 of it tax

        await api.MoveTo("2027-03-10");
        await api.Post($"subscriptions/{cat}/pause");
        await api.MoveTo("2027-03-20");
        await api.Post($"subscriptions/{cat}/resume");
        await api.MoveTo("2027-03-25");
        await api.Post($"subscriptions/{bob}/cancel", new { when = "now", reason = "too expensive" });
        await api.MoveTo("2027-03-31");
        return api;
    }
}
