using Subscriptions.Scenario.Tests.Schedules;

namespace Subscriptions.Scenario.Tests.Reports;

public sealed class ActivityTests
{
    [Fact]
    public async Task Credits_sold_and_granted_less_used_and_expired_are_outstanding()
    {
        await using var api = await WalletSteps.StartMobility("ann", "bob");
        await api.MoveTo("2027-01-10");
        await api.Buy("ann", "rider-30");
        await api.Buy("bob", "rider-monthly", autoRenew: false);
        await api.Grant("ann", 10);
        await api.Spend("ann", 12.5m);
        await api.Post("customers/ann/wallet/refunds", new { transactionId = (await api.Spend("ann", 5)).Id });
        await api.MoveTo("2027-02-01");
        await api.Spend("bob", 20);
        await api.MoveTo("2027-02-20");
        await api.Post("customers/ann/wallet/deductions", new { credits = 3, reason = "Granted twice" });

        (await api.Shows("reports/credits?from=2027-01-01", "months", """
            month   | sold | granted | used | expired | outstanding
            2027-01 | 100  | 10      | 12.5 | 0       | 97.5
            2027-02 | 0    | -3      | 20   | 67.5    | 7
            """)).Has(new { total = new { sold = 100, granted = 7, used = 32.5, expired = 67.5, outstanding = 7 } });
        (await api.Get("reports/mrr?currency=USD&to=2027-01-31")).Has(new { mrr = 0 });
    }

    [Fact]
    public async Task Deliveries_and_trips_count_on_their_own_date_whenever_the_outcome_is_reported()
    {
        await using var api = await Service.Start("mobility", now: "2027-01-28");
        await api.AddCustomer("ann");
        var place = new { latitude = 52.5, longitude = 13.3 };
        var slots = new[] { "friday", "saturday", "tuesday" }.Select(day => new { day, time = "08:00" });
        await api.Post("trip-passes", new { customerId = "ann", subscriptionId = await api.Buy("ann", "commuter-monthly"), route = new { pickup = place, dropoff = place, distanceKm = 5 }, slots });
        await api.Post("delivery-subscriptions", DeliveryTests.Terms(new { billing = "postpaid", startDate = "2027-01-29", endDate = "2027-02-03", schedule = new { type = "daily", time = "12:30" } }));

        await api.MoveTo("2027-02-01T06:00:00Z");
        var (deliveries, trips) = (await api.List("deliveries"), await api.List("trips"));
        foreach (var status in new[] { "confirmed", "out_for_delivery", "failed" })
            await api.Post($"deliveries/{deliveries[0].Id}/status", new { status });

        await api.Post($"deliveries/{deliveries[1].Id}/status", new { status = "canceled" });
        await DeliveryTests.DeliverAll(api);
        await api.Post($"trips/{trips[0].Id}/complete");
        await api.Post($"trips/{trips[1].Id}/cancel");
        await api.MoveTo("2027-02-03T06:00:00Z", runJobs: false);
        await api.MoveTo("2027-02-03T06:00:00Z");

        await api.Shows("reports/deliveries-and-trips?from=2027-01-01", "months", """
            month   | deliveries_created | delivered | deliveries_failed | deliveries_canceled | deliveries_missed | trips_created | trips_completed | trips_canceled | trips_missed
            2027-01 | 3                  | 1         | 1                 | 1                   | 0                 | 2             | 1               | 1              | 0
            2027-02 | 2                  | 1         | 0                 | 0                   | 1                 | 0             | 0               | 0              | 1
            """);
    }

    [Fact]
    public async Task Months_are_those_of_the_business_and_a_lapsed_discount_or_second_product_is_expansion()
    {
        await using var api = await Service.Start(new ServiceOptions { Catalog = Catalogs.Shop, Now = "2026-12-31T15:00:00Z", Settings = { ["Subscriptions:TimeZone"] = "Asia/Tokyo" } });
        await api.AddCustomer("ann", timeZone: "Asia/Tokyo");
        await api.AddCustomer("bob", timeZone: "Asia/Tokyo");
        await api.SetCard("ann");
        await api.Buy("ann", "basic", "TEN");
        await api.Buy("bob", "pro-yearly");
        await api.MoveTo("2027-02-10");
        await api.Buy("ann", "extra");
        await api.MoveTo("2027-03-02");

        // 18.00 for two months and 80.00 a year, which is 6.67.
        await api.Shows("reports/mrr?currency=USD&from=2026-12-01", "months", """
            month   | start | new  | expansion | reactivation | contraction | churn | end
            2026-12 | 0     | 0    | 0         | 0            | 0           | 0     | 0
            2027-01 | 0     | 2467 | 0         | 0            | 0           | 0     | 2467
            2027-02 | 2467  | 0    | 500       | 0            | 0           | 0     | 2967
            2027-03 | 2967  | 0    | 1000      | 0            | 0           | 0     | 3967
            """);
    }
}
