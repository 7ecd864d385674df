namespace Subscriptions.Scenario.Tests.Lifecycle;

public sealed class CancelAndPauseTests
{
    [Fact]
    public async Task Cancelling_runs_to_the_end_records_who_and_why_drops_a_change_and_gets_no_grace()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        var id = await api.Buy("ann", "pro");
        await api.Consume("ann", "seats", 4);
        await api.Change(id, "basic");

        (await (await api.AsCustomer("ann")).Post($"subscriptions/{id}/cancel", new { reason = "Moving away" })).Has(new
        {
            status = "active",
            cancelAt = "2027-02-01T00:00:00Z",
            scheduledChange = (object?)null,
            cancellation = new { by = new { kind = "customer", id = "ann" }, reason = "Moving away" },
        });
        (await api.TryPost($"subscriptions/{id}/grace", new { addDays = 1 })).Refused("subscription_canceled", "Resume it first");

        await api.MoveTo("2027-02-01");
        (await api.Check("ann", "seats")).Has(new { reason = "canceled" });
        (await api.TryPost($"subscriptions/{id}/resume")).Refused("subscription_ended");
        Assert.Single(await api.Invoices("ann"));
        (await api.List($"subscriptions/{id}/history"))[^1].Has(new
        {
            type = "canceled",
            at = "2027-02-01T00:00:00Z",
            actor = new { kind = "customer" },
            note = "Moving away",
            terms = new { plan = "pro", amount = 5600, features = new { seats = 20 } },
            usage = new { seats = 4 },
        });
    }

    [Fact]
    public async Task A_cancellation_can_be_undone_until_it_takes_effect()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic");
        await api.Post($"subscriptions/{id}/cancel");

        (await api.Post($"subscriptions/{id}/resume")).Has(new { cancelAt = (string?)null });
        (await api.TryPost($"subscriptions/{id}/resume")).Refused("nothing_to_resume");
        await api.MoveTo("2027-02-01");

        Assert.Equal(["created", "activated", "cancel_scheduled", "cancel_undone", "renewal_invoiced", "renewed"], await api.History(id));
    }

    [Theory]
    [InlineData("forfeit", 0, 3304)]
    [InlineData("credit", 1652, 3304)]
    [InlineData("refund", 0, 1652)]
    public async Task Cancelling_now_can_give_back_the_unused_days_with_their_tax(string unused, long balance, long spent)
    {
        await using var api = await Catalogs.StartShop("2027-02-01", country: "IN");
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-15T18:00:00Z");

        (await api.Post($"subscriptions/{id}/cancel", new { when = "now", unused })).Has(new { status = "canceled" });

        (await api.Get("customers/ann")).Has(new { balances = new[] { new { amount = balance } }, totalSpent = new[] { new { amount = spent } } });
    }

    [Fact]
    public async Task A_refund_after_upgrades_goes_back_through_each_payment()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic-yearly");
        await api.Change(id, "pro-yearly");
        await api.Change(id, "max-yearly");

        await api.Post($"subscriptions/{id}/cancel", new { when = "now", unused = "refund" });

        Assert.Equal(["2000 sandbox succeeded", "2000 sandbox succeeded", "6000 offline succeeded"], (await api.List("refunds")).Select(r => $"{r["amount"]} {r["provider"]} {r["status"]}"));
        (await api.Get("customers/ann")).Has(new { totalSpent = new[] { new { amount = 0 } } });
    }

    [Fact]
    public async Task A_pause_gives_the_unused_days_back_and_one_with_an_end_resumes_by_itself()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-01-11");
        await api.Post($"subscriptions/{id}/pause");

        await api.MoveTo("2027-03-01");
        (await api.Check("ann", "seats")).Has(new { reason = "paused" });
        (await api.TryPost($"subscriptions/{id}/change", new { price = "pro" })).Refused("subscription_paused");
        (await api.Post($"subscriptions/{id}/resume")).Has(new { status = "active", currentPeriodEnd = "2027-03-22T00:00:00Z" });

        // 21 of January's 31 days are still what was paid for.
        (await api.Post($"subscriptions/{id}/change?dryRun=true", new { price = "pro" })).Has(new { lines = new[] { new { amount = 3794 }, new { amount = -1897 } } });

        await api.Post($"subscriptions/{id}/pause", new { until = "2027-03-11T00:00:00Z" });
        await api.MoveTo("2027-03-11", runJobs: false);
        (await api.Check("ann", "seats")).Has(new { allowed = true });
        await api.MoveTo("2027-05-01");
        Assert.Equal(["2027-01-01 2800 paid", "2027-04-01 2800 paid", "2027-05-01 2800 paid"], await api.Invoices("ann"));
    }
}
