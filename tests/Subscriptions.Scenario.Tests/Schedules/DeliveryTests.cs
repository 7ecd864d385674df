using System.Text.Json;

namespace Subscriptions.Scenario.Tests.Schedules;

public sealed class DeliveryTests
{
    private static readonly object MonWedFri = new { type = "weekly", days = new[] { "monday", "wednesday", "friday" }, time = "12:30" };

    /// <summary>Two meals of 5.00, so each delivery is 10.00.</summary>
    internal static string Terms(object? changes = null)
    {
        var terms = JsonSerializer.SerializeToNode(new
        {
            customerId = "ann",
            vendorId = "curry",
            quantity = 2,
            unitAmount = 500,
            currency = "USD",
            billing = "prepaid",
            startDate = "2025-12-15",
            endDate = "2026-01-11",
            schedule = MonWedFri,
        })!;
        foreach (var (name, value) in JsonSerializer.SerializeToNode(changes)?.AsObject() ?? [])
            terms[name] = value?.DeepClone();

        return terms.ToJsonString();
    }

    internal static async Task DeliverAll(ApiClient api)
    {
        foreach (var delivery in await api.List("deliveries?status=pending"))
        {
            foreach (var status in new[] { "confirmed", "out_for_delivery", "delivered" })
                await api.Post($"deliveries/{delivery.Id}/status", new { status });
        }
    }

    [Fact]
    public async Task A_pause_over_the_holidays_skips_seven_resumes_by_itself_and_all_that_was_paid_is_delivered_or_credited()
    {
        await using var api = await Catalogs.StartShop("2025-12-10", country: "IN");
        (await api.Post("delivery-subscriptions/quotes", Terms())).Has(new { deliveries = 12, subtotal = 12000, tax = 2160, dueNow = 14160 });
        var created = (await api.Post("delivery-subscriptions", Terms())).Has(new { status = "unpaid", latestInvoice = new { total = 14160 } });
        var path = $"delivery-subscriptions/{created.Id}";
        await api.Pay(created["latestInvoice.id"]);
        await api.Post($"{path}/pauses", new { from = "2025-12-20", to = "2026-01-05" });

        foreach (var (now, status) in new[] { ("2025-12-19T23:59:59Z", "active"), ("2025-12-20", "paused"), ("2026-01-05T23:59:59Z", "paused"), ("2026-01-11T23:59:59Z", "active"), ("2026-01-12", "expired") })
        {
            await api.MoveTo(now);
            (await api.Get(path)).Has(new { status });
        }

        var deliveries = await api.List($"deliveries?subscriptionId={created.Id}");
        Assert.Equal(["2025-12-15", "2025-12-17", "2025-12-19", "2026-01-07", "2026-01-09"], deliveries.Select(delivery => delivery.Has(new { status = "pending" })["date"]));
        await api.Post($"deliveries/{deliveries[0].Id}/status", new { status = "failed", note = "Nobody home" });
        await DeliverAll(api);
        await api.Post("customers/ann/balance/refunds", new { currency = "USD", amount = 5000 });

        var statement = (await api.Get($"{path}/statement")).Has(new { billed = 14160, paid = 14160, delivered = 4720, credited = 9440, refunded = 5000, openDeliveries = 0 });
        Assert.Equal(11, statement.Items("entries").Count);
        Assert.Equal(4440, await api.Balance("ann"));
    }

    [Fact]
    public async Task Postpaid_invoices_what_was_delivered_monthly_and_at_the_end()
    {
        await using var api = await Catalogs.StartShop("2025-12-10");
        await api.SetCard("ann");
        (await api.Post("delivery-subscriptions", Terms(new { billing = "postpaid" }))).Has(new { status = "active", latestInvoice = (object?)null });

        await api.MoveTo("2025-12-30");
        await api.Post($"deliveries/{(await api.List("deliveries"))[0].Id}/status", new { status = "canceled" });
        await DeliverAll(api);
        await api.MoveTo("2026-01-08");
        await DeliverAll(api);
        await api.MoveTo("2026-01-13");
        await DeliverAll(api);
        await api.MoveTo("2026-02-01");

        Assert.Equal(["2026-01-01 6000 paid", "2026-01-12 4000 paid", "2026-01-13 1000 paid"], await api.Invoices("ann"));
    }

    [Fact]
    public async Task Day_31_falls_on_a_short_month_s_last_day_and_a_day_that_passed_in_an_outage_is_missed()
    {
        await using var api = await Catalogs.StartShop("2027-01-01", timeZone: "Pacific/Auckland");
        var schedule = new { type = "monthly", dates = new[] { 30, 31 }, time = "09:00", times = new Dictionary<string, string> { ["31"] = "18:00" } };
        var created = await api.Post("delivery-subscriptions", Terms(new { startDate = "2027-01-02", endDate = "2027-04-30", schedule }));
        await api.Pay(created["latestInvoice.id"]);

        await api.MoveTo("2027-01-29T10:59:59Z");
        Assert.Empty(await api.List("deliveries"));
        await api.MoveTo("2027-02-01");
        await api.MoveTo("2027-03-30T02:00:00Z", runJobs: false);
        await api.MoveTo("2027-05-01");

        Assert.Equal(
            ["2027-01-30 09:00 pending", "2027-01-31 18:00 pending", "2027-02-28 09:00 missed", "2027-03-30 09:00 pending", "2027-03-31 18:00 pending", "2027-04-30 09:00 pending"],
            (await api.List("deliveries")).Select(delivery => $"{delivery["date"]} {delivery["time"]} {delivery["status"]}"));
        Assert.Equal(1000, await api.Balance("ann"));
    }

    [Fact]
    public async Task Today_can_be_changed_until_the_cut_off_and_a_pause_can_end_early()
    {
        await using var api = await Catalogs.StartShop("2025-12-15T08:00:00Z");
        var created = await api.Post("delivery-subscriptions", Terms());
        var path = $"delivery-subscriptions/{created.Id}";
        await api.Pay(created["latestInvoice.id"]);

        await (await api.AsCustomer("ann")).Post($"{path}/skips", new { date = "2025-12-15" });
        Assert.Equal(1000, await api.Balance("ann"));
        await api.MoveTo("2025-12-17T11:30:01Z");
        (await api.TryPost($"{path}/skips", new { date = "2025-12-17" })).Refused("past_cut_off");
        (await api.TryPost($"{path}/skips", new { date = "2025-12-18" })).Refused("date_not_scheduled");

        await api.Post($"{path}/pauses", new { from = "2025-12-18", to = "2025-12-31" });
        (await api.TryPost($"{path}/pauses", new { from = "2025-12-31", to = "2026-01-02" })).Refused("pause_overlaps");
        (await api.TryPost($"{path}/pauses", new { from = "2025-12-16", to = "2025-12-17" })).Refused("pause_in_the_past");
        (await api.TryPost($"{path}/pauses", new { from = "2026-01-05", to = "2026-01-04" })).Invalid("to: Must not be before from");
        await api.MoveTo("2025-12-22T09:00:00Z");
        (await api.Post($"{path}/resume")).Has(new { status = "active", pauses = new[] { new { to = "2025-12-21" } } });

        await api.MoveTo("2025-12-24T09:00:00Z");
        (await api.Post($"{path}/cancel", new { reason = "Moving" })).Has(new { status = "canceled" });
        Assert.Equal(["2025-12-15 canceled", "2025-12-17 pending", "2025-12-22 pending", "2025-12-24 canceled"], (await api.List("deliveries")).Select(d => $"{d["date"]} {d["status"]}"));
        Assert.Equal(10_000, await api.Balance("ann"));
    }

    [Fact]
    public async Task A_new_schedule_credits_fewer_deliveries_and_makes_more_only_once_they_are_paid_for()
    {
        await using var api = await Catalogs.StartShop("2025-12-10");
        var created = await api.Post("delivery-subscriptions", Terms());
        var path = $"delivery-subscriptions/{created.Id}";
        await api.Pay(created["latestInvoice.id"]);

        await api.Post($"{path}/schedule", new { schedule = new { type = "weekly", days = new[] { "sunday" } }, from = "2025-12-29" });
        Assert.Equal(4000, await api.Balance("ann"));

        var daily = await api.Post($"{path}/schedule", new { schedule = new { type = "daily", time = "07:00" }, from = "2025-12-29" });
        daily.Has(new { latestInvoice = new { total = 12000, amountDue = 8000 }, scheduleChanges = new[] { new { from = "2025-12-29" } } });
        Assert.Equal(8, (await api.Get($"{path}/upcoming")).Items("dates").Count);
        await api.Pay(daily["latestInvoice.id"]);
        Assert.Equal(20, (await api.Get($"{path}/upcoming")).Items("dates").Count);
        (await api.TryGet("delivery-subscriptions/nope/upcoming")).Failed(404, "delivery_subscription_not_found");
        (await api.TryGet($"trip-passes/{daily.Id}/calendar.ics")).Failed(404, "trip_pass_not_found");
    }

    [Fact]
    public async Task An_unpaid_subscription_delivers_nothing_and_expires()
    {
        await using var api = await Catalogs.StartShop("2025-12-14");
        var created = await api.Post("delivery-subscriptions", Terms());

        await api.MoveTo("2025-12-21", runJobs: false);
        (await api.Get($"delivery-subscriptions/{created.Id}")).Has(new { status = "expired", latestInvoice = new { status = "void" } });
        await api.MoveTo("2025-12-22");

        Assert.Empty(await api.List("deliveries"));
    }

    [Fact]
    public async Task The_log_refuses_an_impossible_step_and_the_kitchen_sees_today_and_the_days_ahead()
    {
        await using var api = await Catalogs.StartShop("2025-12-15");
        await api.Put("customers/bob", new { name = "Bob", address = "1 High St\r\nEND:VEVENT" });
        await api.Post("delivery-subscriptions", Terms(new { billing = "postpaid" }));
        var bobs = await api.Post("delivery-subscriptions", Terms(new { billing = "postpaid", customerId = "bob", quantity = 3, schedule = new { type = "daily" } }));
        await api.Post($"delivery-subscriptions/{bobs.Id}/skips", new { date = "2025-12-17" });
        var status = $"deliveries/{(await api.List("deliveries?vendorId=curry&date=2025-12-15"))[0].Id}/status";

        (await api.TryPost(status, new { status = "delivered" })).Refused("invalid_status_change", "confirmed");
        (await api.Post(status, new { status = "confirmed", orderReference = "order-9", courier = "courier-2" })).Has(new { orderReference = "order-9" });
        (await api.TryPost(status, new { status = "pending" })).Refused("invalid_status_change");
        Assert.Single(await api.List("events?type=delivery.confirmed"));

        (await api.Get("vendors/curry/manifest?date=2025-12-15")).At("data").Has(new[] { new { status = "confirmed", quantity = 2 }, new { status = "pending", quantity = 3 } });
        var page = (await api.Get("vendors/curry/manifest?date=2025-12-19&limit=1")).Has(new { data = new[] { new { status = "planned", customerId = "ann" } } });
        (await api.Get($"vendors/curry/manifest?date=2025-12-19&cursor={page["nextCursor"]}")).Has(new { data = new[] { new { customerId = "bob" } } });
        Assert.Equal([5, 3, 2, 3, 5], (await api.Get("vendors/curry/demand?days=5")).Items("days").Select(day => day.Long("quantity")));

        var feed = (await api.As(null).Get(bobs["calendarUrl"])).Text.Split("\r\n");
        Assert.Equal((27, 27), (feed.Count(line => line == "BEGIN:VEVENT"), feed.Count(line => line == "END:VEVENT")));
        Assert.Contains("DTSTART:20251216T120000Z", feed);
        Assert.Equal(404, (await api.As(null).TryGet(bobs["calendarUrl"].Replace(".ics", "x.ics"))).Status);
    }

    [Fact]
    public async Task Terms_that_make_no_sense_are_refused_and_a_customer_token_sets_no_price()
    {
        await using var api = await Catalogs.StartShop("2025-12-10");
        (object Change, string Mention)[] faults =
        [
            (new { schedule = new { type = "weekly", days = Array.Empty<string>() } }, "schedule.days"),
            (new { schedule = new { type = "weekly", days = new[] { "mon" } } }, "monday"),
            (new { schedule = new { type = "monthly", dates = new[] { 32 } } }, "schedule.dates[0]"),
            (new { schedule = new { type = "daily", time = "25:00" } }, "schedule.time"),
            (new { schedule = new { type = "weekly", days = new[] { "monday" }, times = new { friday = "10:00" } } }, "schedule.times"),
            (new { endDate = "2025-12-14" }, "endDate: Must not be before"),
            (new { endDate = "2027-12-16" }, "at most 731 days"),
            (new { startDate = "2025-02-30" }, "startDate"),
            (new { timeZone = "Mars/Olympus" }, "timeZone"),
            (new { quantity = 0 }, "quantity"),
        ];
        foreach (var (change, mention) in faults)
            (await api.TryPost("delivery-subscriptions", Terms(change))).Invalid(mention);

        (await api.TryPost("delivery-subscriptions", Terms(new { startDate = "2025-12-09" }))).Refused("start_in_the_past");
        (await api.TryPost("delivery-subscriptions", Terms(new { startDate = "2025-12-16", endDate = "2025-12-16" }))).Refused("no_deliveries");
        (await (await api.AsCustomer("ann")).TryPost("delivery-subscriptions", Terms())).Failed(403, "forbidden");
        Assert.Empty(await api.List("delivery-subscriptions"));
    }
}
