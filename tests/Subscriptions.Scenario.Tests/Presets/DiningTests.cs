namespace Subscriptions.Scenario.Tests.Presets;

public sealed class DiningTests
{
    [Fact]
    public async Task A_year_with_an_upgrade_grace_recovery_and_expiry()
    {
        await using var api = await Service.Start("dining");
        await api.AddCustomer("mess");
        (await api.Check("mess", "fund-add")).Has(new { allowed = false, reason = "not_in_plan" });
        var id = await api.Buy("mess", "premium-365");
        (await api.Check("mess", "fund-add")).Has(new { allowed = true });
        await api.Consume("mess", "reports", 10);
        (await api.TryConsume("mess", "reports")).Refused("limit_reached");

        // 149.99 for 365 days with 300 left, to 199.99.
        await api.MoveTo("2027-03-07");
        (await api.Change(id, "enterprise-365")).Has(new { latestInvoice = new { amountDue = 7671 } });
        (await api.PayLatest(id)).Has(new { currentPeriodStart = "2027-03-07T00:00:00Z", currentPeriodEnd = "2028-03-06T00:00:00Z" });
        (await api.Check("mess", "role-management")).Has(new { allowed = true });
        await api.Change(id, "basic-180");

        await api.MoveTo("2028-03-08");
        (await api.Post($"subscriptions/{id}/grace", new { addDays = 7 })).Has(new { status = "grace_period", plan = "basic", graceEndsAt = "2028-03-16T00:00:00Z" });
        await api.MoveTo("2028-03-15");
        (await api.PayLatest(id)).Has(new { status = "active", currentPeriodEnd = "2028-09-02T00:00:00Z" });

        await api.MoveTo("2028-09-05");
        (await api.Check("mess", "members")).Has(new { reason = "expired" });
        Assert.Equal(["2027-01-01 14999 paid", "2027-03-07 7671 paid", "2028-03-06 4999 paid", "2028-09-02 4999 void"], await api.Invoices("mess"));
        (await api.Get("customers/mess")).Has(new { totalSpent = new[] { new { amount = 27669 } } });
    }

    [Fact]
    public async Task No_tier_gets_less_than_the_one_below()
    {
        await using var api = await Service.Start("dining");
        var plans = (await api.Get("plans")).Data;

        static long Worth(Reply value) => value.Text switch { "false" => 0, "true" => 1, _ => value.Json!.GetValue<long>() };
        foreach (var (feature, _) in plans[0].At("features").Json!.AsObject())
        {
            var worths = plans.Select(plan => Worth(plan.At($"features.{feature}"))).ToList();
            Assert.Equal(worths.Order(), worths);
        }
    }
}
