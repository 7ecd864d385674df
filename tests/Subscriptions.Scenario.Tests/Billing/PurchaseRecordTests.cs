namespace Subscriptions.Scenario.Tests.Billing;

public sealed class PurchaseRecordTests
{
    [Fact]
    public async Task A_purchase_s_metadata_follows_it_and_each_payment_says_who_made_it_and_how()
    {
        await using var api = await Catalogs.StartShop();
        var (ann, app) = (await api.AsCustomer("ann"), await api.AsRole("app"));
        static Task<Reply> TryBuy(ApiClient buyer, object metadata) => buyer.TryPost("subscriptions", new { customerId = "ann", price = "basic", metadata });

        var metadata = new Dictionary<string, string> { ["cart.id"] = "c-81", ["Campaign"] = "2027-01-01" };
        (await TryBuy(ann, metadata)).Failed(403, "forbidden", "metadata");
        (await TryBuy(app, Enumerable.Range(0, 21).ToDictionary(n => $"k{n}", _ => "v"))).Invalid("at most 20");
        (await TryBuy(app, new Dictionary<string, string> { ["$where"] = "v" })).Invalid("Each key");
        foreach (var cart in new[] { null, "a\0b", new string('x', 501) })
            (await TryBuy(app, new Dictionary<string, string?> { ["cart"] = cart })).Invalid("Each value");

        var bought = (await TryBuy(app, metadata)).Has(new { metadata });
        await app.Post($"invoices/{bought["latestInvoice.id"]}/payments", new { method = "cash", notes = "Paid at the desk" });
        await api.Buy("ann", "extra", autoRenew: false);
        await api.SetCard("ann");
        await api.MoveTo("2027-02-01");

        foreach (var list in new[] { "orders", "invoices" })
            (await api.Get($"{list}?consistent=true")).Has(new { data = new object[] { new { reason = "renewal", metadata }, new { metadata = (object?)null }, new { reason = "purchase", metadata } } });

        var card = (await api.Get("customers/ann"))["paymentMethod.label"];
        await api.SetCard("ann", "declines");
        await (await api.AsCustomer("ann")).Post($"subscriptions/{bought.Id}/renew");
        (await api.Get($"payments?subscriptionId={bought.Id}&consistent=true")).Has(new
        {
            data = new object[]
            {
                new { status = "failed", methodLabel = (await api.Get("customers/ann"))["paymentMethod.label"], createdBy = new { kind = "customer", id = "ann" } },
                new { status = "succeeded", methodLabel = card, createdBy = new { kind = "system" } },
                new { method = "cash", methodLabel = (string?)null, notes = "Paid at the desk", createdBy = new { kind = "app" } },
            },
        });
        await api.ExpectSound();
    }
}
