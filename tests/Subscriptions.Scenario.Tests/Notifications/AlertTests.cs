using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Scenario.Tests.Notifications;

public sealed class AlertTests
{
    [Fact]
    public async Task A_failed_renewal_raises_alerts_that_are_sent_as_events_and_can_be_acknowledged()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        await api.AddEndpoint(receiver.Url, "alert.raised");
        await api.Buy("ann", "basic");
        await api.SetCard("ann", "declines");
        await api.MoveTo("2027-03-01");
        await api.Deliver();

        var alerts = await api.List("alerts?customerId=ann");
        Assert.Equal(
            ["2027-02-01 payment_failed", "2027-02-01 grace_started", "2027-02-02 payment_failed", "2027-02-03 payment_failed", "2027-02-04 subscription_expired"],
            alerts.Select(alert => $"{alert["createdAt"][..10]} {alert["kind"]}"));
        Assert.Equal(alerts.Select(alert => alert.Id), receiver.Received.Select(hook => hook.Body["data.alertId"]).Order(StringComparer.Ordinal));

        (await api.Post($"alerts/{alerts[1].Id}/acknowledge")).Has(new { acknowledged = true, acknowledgedBy = new { kind = "admin" } });
        Assert.Empty(await api.List("alerts?kind=grace_started&acknowledged=false"));
    }

    [Fact]
    public async Task A_trial_that_runs_out_is_an_expiry_and_an_abandoned_checkout_is_not()
    {
        await using var api = await Office.Start();
        await api.AddCustomer("bob");
        await api.Subscribe("ann", "trial");
        await api.Subscribe("bob", "basic");
        await api.MoveTo("2027-03-01");

        Assert.Single(await api.List("alerts")).Has(new { kind = "subscription_expired", customerId = "ann" });
        Assert.Equal(["2027-01-31 subscription_expired"], await api.Queued("subscription_expired"));
    }

    [Fact]
    public async Task A_quota_breach_is_raised_once_in_each_window_across_parallel_requests_and_restarts()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic-yearly");
        await api.Consume("ann", "reports", 5);
        Assert.Empty(await api.List("alerts"));

        Assert.All(await Steps.AtOnce(20, _ => api.TryConsume("ann", "reports")), reply => reply.Refused("limit_reached"));
        await api.Restart();
        (await api.TryConsume("ann", "reports")).Refused("limit_reached");
        await api.MoveTo("2027-02-10");
        (await api.TryPost("customers/ann/entitlements/reports/consume", new { quantity = 6 }, idempotencyKey: "once")).Refused("limit_reached");

        Assert.Equal(
            ["ann/reports/2027-01-01T00:00:00Z", "ann/reports/2027-02-01T00:00:00Z"], (await api.List("alerts?kind=limit_reached")).Select(alert => alert["subject"]));
        (await api.Check("ann", "reports")).Has(new { used = 0 });
    }

    [Fact]
    public async Task A_limit_is_raised_once_for_its_size_and_month_and_other_refusals_raise_nothing()
    {
        await using var api = await Catalogs.StartShop();
        (await api.TryConsume("ann", "seats")).Refused("no_subscription");
        var id = await api.Buy("ann", "basic-yearly");
        await api.TryConsume("ann", "seats", 11);
        await api.TryConsume("ann", "seats", 12);
        await api.Change(id, "pro-yearly");
        await api.PayLatest(id);
        await api.TryConsume("ann", "seats", 21);
        await api.MoveTo("2027-02-01");
        await api.TryConsume("ann", "seats", 21);

        Assert.Equal(["ann/seats/2027-01/10", "ann/seats/2027-01/20", "ann/seats/2027-02/20"], (await api.List("alerts")).Select(alert => alert["subject"]));
    }

    [Fact]
    public async Task A_change_that_cannot_be_projected_raises_an_alert_when_it_is_given_up_on()
    {
        await using var api = await Office.Start(new ServiceOptions { ExpectsErrors = true });
        await api.Services.GetRequiredService<ITransactionRunner>().RunAsync(
            db =>
            {
                var longAgo = Instant.FromUnixTimeSeconds(0);
                db.Add(new OutboxRow { AggregateType = "Unknown", AggregateId = "x_1", CreatedAt = longAgo, AvailableAt = longAgo, Attempts = OutboxRepository.MostAttempts - 1 });
                return db.SaveChangesAsync();
            },
            CancellationToken.None);
        await api.Services.GetRequiredService<Projector>().StepAsync(CancellationToken.None);

        Assert.Contains("Unknown x_1", Assert.Single(await api.List("alerts?kind=dead_letter"))["message"]);
    }
}
