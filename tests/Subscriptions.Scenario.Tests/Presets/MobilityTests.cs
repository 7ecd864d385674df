namespace Subscriptions.Scenario.Tests.Presets;

public sealed class MobilityTests
{
    private static readonly object Route = new { pickup = new { latitude = 52.52, longitude = 13.405, address = "Home" }, dropoff = new { latitude = 52.5, longitude = 13.3, address = "Work" } };

    private static readonly object[] Commute =
        [.. new[] { "monday", "tuesday", "wednesday", "thursday", "friday" }.SelectMany(day => new[] { new { day, time = "08:00" }, new { day, time = "17:30" } })];

    [Fact]
    public async Task Packs_go_by_customer_type_stack_and_expire_with_their_period()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        await api.AddCustomer("van", type: "driver");
        Assert.Equal("driver", Assert.Single((await api.Get("plans?customerId=van")).Data)["key"]);

        var first = (await api.Subscribe("ann", "rider-30")).Id;
        (await api.Wallet("ann")).Has(new { balance = 0 });
        await api.PayLatest(first);
        await api.MoveTo("2027-01-11");
        var second = await api.Buy("ann", "rider-30");

        (await api.Post("customers/ann/wallet/spends", new { action = "delivery", reference = "order-123" })).Has(new { type = "usage", amount = -5, balanceAfter = 95 });
        (await api.Subscription(first)).Has(new { credits = new { total = 50, remaining = 45 } });
        (await api.List("subscriptions?customerId=ann"))[1].Has(new { id = second, credits = new { total = 50, remaining = 50 } });

        await api.MoveTo("2027-01-31");
        Assert.Equal(["purchase 50 50", "purchase 50 100", "usage -5 95", "deduction -45 50"], await api.Ledger("ann"));
    }

    [Fact]
    public async Task A_recurring_plan_grants_a_lot_for_each_paid_period_of_a_year()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        await api.SetCard("ann");
        await api.Buy("ann", "rider-monthly");

        await api.MoveTo("2027-12-15");
        await api.SetCard("ann", "declines");
        (await api.Wallet("ann")).Has(new { balance = 50, lots = new[] { new { expiresAt = "2028-01-01T00:00:00Z" } } });
        await api.MoveTo("2028-01-02");

        (await api.Wallet("ann")).Has(new { balance = 0 });
        Assert.Equal(12, (await api.List("customers/ann/wallet/transactions?type=purchase")).Count);
        (await api.Get("customers/ann")).Has(new { totalSpent = new[] { new { amount = 12 * 1800 } } });
    }

    [Fact]
    public async Task Refunding_a_pack_takes_back_its_share_and_at_last_all_that_is_left()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        var invoice = (await api.Subscription(await api.Buy("ann", "rider-30")))["latestInvoiceId"];
        await api.Grant("ann", 7);
        var spend = await api.Spend("ann", 10);

        await api.Post($"invoices/{invoice}/refunds", new { amount = 500 });
        await api.Post($"invoices/{invoice}/refunds");
        await api.Post("customers/ann/wallet/refunds", new { transactionId = spend.Id });

        Assert.Equal(["deduction -12.5 34.5", "deduction -27.5 7", "refund 10 17", "deduction -10 7"], (await api.Ledger("ann"))[3..]);
    }

    [Fact]
    public async Task A_trip_pass_creates_trips_until_the_month_has_none_and_a_canceled_one_comes_back()
    {
        await using var api = await Service.Start("mobility", now: "2027-02-01");
        await api.AddCustomer("ann", timeZone: "Europe/Berlin");
        await api.SetCard("ann");
        var pass = (await api.Post("trip-passes", new { customerId = "ann", price = "commuter-monthly", route = Route, slots = Commute }))
            .Has(new { status = "unpaid", route = new { distanceKm = 7.446 } });
        await api.PayLatest(pass["subscriptionId"]);
        (await api.Get($"trip-passes/{pass.Id}")).Has(new { status = "active", tripsRemaining = 18, resetsAt = "2027-03-01T00:00:00Z" });
        Assert.Equal("2027-02-12T16:30:00Z", (await api.Get($"trip-passes/{pass.Id}/upcoming?days=28")).Items("dates")[^1]["scheduledAt"]);

        await api.MoveTo("2027-02-16T12:00:00Z");
        var trips = await api.List($"trips?tripPassId={pass.Id}");
        Assert.Equal((20, "2027-02-12"), (trips.Count, trips[^1]["date"]));
        (await api.Post($"trips/{trips[0].Id}/complete", new { reference = "ride-1" })).Has(new { status = "completed" });
        (await api.TryPost($"trips/{trips[0].Id}/cancel")).Refused("invalid_status_change");
        (await (await api.AsCustomer("ann")).TryPost($"trips/{trips[1].Id}/cancel")).Refused("past_cut_off");

        await api.Post($"trips/{trips[1].Id}/cancel", new { reason = "No driver" });
        (await api.List($"trips?tripPassId={pass.Id}"))[^1].Has(new { date = "2027-02-16", time = "17:30" });

        await api.Post($"trip-passes/{pass.Id}/pauses", new { from = "2027-03-01", to = "2027-03-07" });
        await api.MoveTo("2027-03-08T05:00:00Z");
        (await api.Get($"trip-passes/{pass.Id}")).Has(new { status = "active", tripsRemaining = 18 });

        await api.Post($"subscriptions/{pass["subscriptionId"]}/cancel", new { when = "now" });
        await api.MoveTo("2027-04-01");
        Assert.Equal(["canceled", "canceled"], (await api.List("trips")).Skip(21).Select(trip => trip["status"]));
        Assert.Single(await api.List("trip-passes")).Has(new { status = "canceled" });
        Assert.Empty(await api.List("wallet-transactions"));
    }

    [Fact]
    public async Task A_route_over_the_limit_buys_nothing_and_days_that_passed_unserved_take_no_trips()
    {
        await using var api = await Service.Start("mobility", now: "2027-02-01");
        await api.AddCustomer("ann");
        var place = new { latitude = 52.5, longitude = 13.3 };
        var far = new { pickup = place, dropoff = place, distanceKm = 15.001 };

        (await api.TryPost("trip-passes", new { customerId = "ann", price = "commuter-monthly", route = far, slots = Commute })).Refused("route_too_long", "15.001");
        (await api.TryPost("trip-passes", new { customerId = "ann", price = "rider-30", route = Route, slots = Commute })).Refused("not_a_trip_plan");
        (await api.TryPost("trip-passes", new { customerId = "ann", price = "commuter-monthly", route = Route, slots = Array.Empty<object>() })).Invalid("slots");
        Assert.Empty(await api.Invoices("ann"));

        var pass = await api.Post("trip-passes", new { customerId = "ann", subscriptionId = await api.Buy("ann", "commuter-monthly"), route = Route, slots = Commute });
        await api.MoveTo("2027-02-04", runJobs: false);
        (await api.Get($"trip-passes/{pass.Id}")).Has(new { tripsRemaining = 16 });
        await api.MoveTo("2027-02-04");

        Assert.Equal(4, (await api.List("trips?status=missed")).Count);
        Assert.Contains("SUMMARY:Trip to Work", (await api.As(null).Get(pass["calendarUrl"])).Text);
    }
}
