namespace Subscriptions.Scenario.Tests.Presets;

public sealed class VendorTests
{
    [Fact]
    public async Task A_year_moving_from_commission_to_a_fixed_fee_and_back()
    {
        await using var api = await Service.Start("meal-delivery");
        await api.AddCustomer("curry", type: "vendor", country: "AU");
        await api.SetCard("curry");
        Task<Reply> TrySell(string reference, long amount) => api.TryPost("sales", new { customerId = "curry", reference, amount, currency = "AUD" });
        (await TrySell("o-0", 1000)).Refused("no_subscription");

        var id = (await api.Subscribe("curry", "vendor-commission-monthly")).Id;
        var repeats = await Steps.AtOnce(5, _ => TrySell("o-1", 4500));
        Assert.Single(repeats.Select(sale => sale.Has(new { fee = 563, commissionPercent = 12.5 }).Id).Distinct());
        (await TrySell("o-1", 4600)).Refused("sale_reference_reused");

        // A new rate applies to sales from the migration on.
        await api.Put("catalog", (await api.Get("catalog")).Text.Replace("12.5", "10"));
        (await TrySell("o-2", 2000)).Has(new { fee = 250 });
        await api.Post($"subscriptions/{id}/migrate");
        (await TrySell("o-3", 2000)).Has(new { fee = 200 });
        (await api.Check("curry", "orders")).Has(new { used = 3, unlimited = true });

        await api.MoveTo("2027-02-10");
        (await api.Subscription(id)).At("latestInvoice").Has(new { reason = "commission", total = 1114, lines = new[] { new { amount = 813 }, new { amount = 200 } } });
        await TrySell("o-4", 1000);
        var fees = (await api.Subscription(id))["latestInvoiceId"];
        Assert.Contains("1 Jan 2027 – 31 Jan 2027", System.Net.WebUtility.HtmlDecode((await api.Get($"invoices/{fees}/html")).Text));
        (await api.Change(id, "vendor-standard-monthly")).Has(new { plan = "standard", accruedCommission = 100 });
        (await TrySell("o-5", 1000)).Has(new { fee = 0 });
        await api.Consume("curry", "orders", 298);
        (await TrySell("o-6", 1000)).Refused("limit_reached");

        await api.MoveTo("2027-04-20");
        await api.Change(id, "vendor-commission-monthly");
        await api.MoveTo("2027-12-20");
        await TrySell("o-7", 30000);
        await api.Post($"subscriptions/{id}/cancel", new { when = "now" });
        await api.MoveTo("2028-01-01");

        Assert.Equal(
            ["2027-02-01 1114 paid", "2027-02-10 10890 paid", "2027-03-10 110 paid", "2027-03-10 10890 paid", "2027-04-10 10890 paid", "2027-12-20 3300 paid"],
            await api.Invoices("curry"));
        Assert.Equal(6, (await api.List("sales?customerId=curry")).Count);
    }
}
