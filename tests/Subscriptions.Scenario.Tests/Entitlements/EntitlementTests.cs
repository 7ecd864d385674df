namespace Subscriptions.Scenario.Tests.Entitlements;

public sealed class EntitlementTests
{
    [Fact]
    public async Task Each_kind_of_feature_gives_its_own_answer()
    {
        await using var api = await Catalogs.StartShop();
        (await api.Check("ann", "menu")).Has(new { allowed = false, reason = "no_subscription" });
        var id = await api.Buy("ann", "basic");

        (await api.Get("customers/ann/entitlements")).Has(new
        {
            data = new object[]
            {
                new { feature = "seats", allowed = true, reason = "ok", limit = 10, used = 0, remaining = 10, resetsAt = (string?)null },
                new { feature = "reports", limit = 5, resetsAt = "2027-02-01T00:00:00Z" },
                new { feature = "orders", limit = 100, resetsAt = "2027-02-01T00:00:00Z" },
                new { feature = "export", allowed = false, reason = "not_in_plan" },
                new { feature = "menu", allowed = true, limit = (int?)null },
                new { feature = "visibility", allowed = true, value = "30 days" },
            },
        });
        (await api.Get("customers/ann/entitlements/seats?quantity=11")).Has(new { allowed = false, reason = "limit_reached" });
        (await api.TryConsume("ann", "menu")).Invalid("toggle");
        (await api.TryGet("customers/ann/entitlements/nope")).Failed(404, "feature_not_found");
        (await api.TryGet("customers/ANN/entitlements/seats")).Failed(404, "customer_not_found");

        await api.Change(id, "pro");
        await api.PayLatest(id);
        (await api.Consume("ann", "reports", 1000)).Has(new { unlimited = true, limit = (int?)null, used = 1000, remaining = (int?)null });
    }

    [Fact]
    public async Task At_nine_of_ten_twenty_parallel_requests_admit_exactly_one()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic");
        await api.Consume("ann", "seats", 9);

        var answers = await Steps.AtOnce(20, _ => api.TryConsume("ann", "seats"));

        Assert.Single(answers, answer => answer.Status == 200);
        Assert.All(answers.Where(answer => answer.Status != 200), answer => answer.Refused("limit_reached"));
        (await api.Check("ann", "seats")).Has(new { used = 10 });
    }

    [Fact]
    public async Task A_quota_resets_from_the_start_of_the_subscription_with_no_job()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic-yearly");
        await api.Consume("ann", "reports", 5);

        await api.MoveTo("2027-01-31T23:59:59Z", runJobs: false);
        (await api.TryConsume("ann", "reports")).Refused("limit_reached");

        await api.MoveTo("2027-04-10", runJobs: false);
        Assert.Equal(5, (await Steps.AtOnce(8, _ => api.TryConsume("ann", "reports"))).Count(answer => answer.Status == 200));
        (await api.Check("ann", "reports")).Has(new { used = 5, resetsAt = "2027-05-01T00:00:00Z" });
    }

    [Fact]
    public async Task A_quota_without_a_reset_follows_the_billing_period_and_resets_once_across_grace()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        await api.Consume("ann", "orders", 100);

        await api.MoveTo("2027-02-02");
        (await api.Consume("ann", "orders", 7)).Has(new { used = 7 });
        await api.PayLatest(id);

        (await api.Check("ann", "orders")).Has(new { used = 7, resetsAt = "2027-03-01T00:00:00Z" });
    }

    [Fact]
    public async Task Several_subscriptions_add_their_numbers_and_or_their_toggles()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic-yearly");
        await api.MoveTo("2027-01-15");
        var extra = await api.Buy("ann", "extra");
        (await api.Check("ann", "export")).Has(new { allowed = true });

        Assert.Equal(4, (await Steps.AtOnce(10, _ => api.TryConsume("ann", "reports", 2))).Count(answer => answer.Status == 200));
        (await api.Check("ann", "reports")).Has(new { limit = 8, used = 8, resetsAt = "2027-02-01T00:00:00Z" });
        (await api.Consume("ann", "seats", 13)).Has(new { limit = 15 });

        await api.MoveTo("2027-02-01");
        (await api.Check("ann", "reports")).Has(new { used = 3, remaining = 5 });
        await api.Post($"subscriptions/{extra}/cancel", new { when = "now" });
        (await api.Check("ann", "seats")).Has(new { limit = 10, used = 13, remaining = 0, reason = "limit_reached" });
    }

    [Fact]
    public async Task A_plan_change_keeps_usage_and_releasing_works_over_the_limit()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "pro");
        await api.Consume("ann", "seats", 15);
        await api.Consume("ann", "orders", 40);

        await api.MoveTo("2027-01-10");
        await api.Change(id, "basic-yearly", when: "now");
        await api.PayLatest(id);

        (await api.Check("ann", "orders")).Has(new { limit = 100, used = 40 });
        (await api.Check("ann", "seats")).Has(new { limit = 10, used = 15, remaining = 0 });
        (await api.Post("customers/ann/entitlements/seats/release", new { quantity = 6 })).Has(new { used = 9, remaining = 1, allowed = true });
        (await api.Post("customers/ann/entitlements/seats/release", new { quantity = 100 })).Has(new { used = 0 });
    }

    [Fact]
    public async Task A_public_feature_outlives_the_subscription()
    {
        await using var api = await Catalogs.StartShop();
        await api.Subscribe("ann", "trial");
        await api.Consume("ann", "seats", 2);

        await api.MoveTo("2027-01-31", runJobs: false);
        (await api.Check("ann", "menu")).Has(new { allowed = true, reason = "ok" });
        (await api.TryConsume("ann", "seats")).Refused("expired");
        (await api.Post("customers/ann/entitlements/seats/release")).Has(new { used = 1, reason = "expired" });

        await api.Subscribe("ann", "basic");
        (await api.Check("ann", "seats")).Has(new { reason = "unpaid" });
        await api.MoveTo("2027-03-01");
        (await api.Check("ann", "menu")).Has(new { allowed = true });
    }

    [Fact]
    public async Task Members_share_the_counters_of_the_subscription()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "pro");
        foreach (var name in new[] { "bob", "cy", "di" })
            await api.AddCustomer(name);

        await api.Post($"subscriptions/{id}/members", new { customerId = "bob" });
        await api.Post($"subscriptions/{id}/members", new { customerId = "cy" });
        (await api.TryPost($"subscriptions/{id}/members", new { customerId = "di" })).Refused("member_limit_reached");
        (await api.TryPost($"subscriptions/{id}/change", new { price = "basic" })).Refused("too_many_members");

        var answers = await Steps.AtOnce(30, i => api.TryConsume(i % 2 == 0 ? "bob" : "ann", "seats"));
        Assert.Equal(20, answers.Count(answer => answer.Status == 200));
        (await api.Check("cy", "seats")).Has(new { used = 20 });

        await api.Delete($"subscriptions/{id}/members/cy");
        (await api.Check("cy", "seats")).Has(new { reason = "no_subscription" });
        await api.MoveTo("2027-02-04", runJobs: false);
        (await api.Check("bob", "export")).Has(new { reason = "expired" });
    }
}
