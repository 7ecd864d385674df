using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common;
using Subscriptions.Domain.Payments;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Payments;

/// <summary>Whatever the network does, a customer who paid once has one payment and one period.</summary>
public sealed class ExactlyOnceTests
{
    public static TheoryData<string> Providers => Till.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task The_same_event_ten_times_at_once(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        var webhook = till.Provider.Approve(till.Reference)[^1];

        var replies = await Steps.AtOnce(10, _ => till.Post(webhook));
        await till.Drain();

        Assert.Single(replies.Select(reply => reply.Succeeded().Id).Distinct());
        Assert.Single(await till.Api.List("provider-events")).Has(new { status = "applied", customerId = "ann" });
        await till.ExpectOnePaymentAndOnePeriod();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Events_in_reverse_order(string provider)
    {
        await using var till = await Till.AtCheckout(provider);

        await till.Hear(till.Provider.Pay(till.Reference).Reverse());

        await till.ExpectOnePaymentAndOnePeriod();
        Assert.All(await till.Each("provider-events", "status"), status => Assert.Equal("applied", status));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task The_callback_racing_the_webhook(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        var webhooks = till.Provider.Approve(till.Reference);

        var returns = Steps.AtOnce(4, _ => till.Return());
        await Task.WhenAll(returns, Task.WhenAll(webhooks.Select(webhook => till.Hear(webhook))));

        Assert.All(await returns, reply => Assert.Equal(302, reply.Status));
        await till.ExpectOnePaymentAndOnePeriod();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_handler_that_fails_once(string provider)
    {
        var fault = new BookingFault { Remaining = 1 };
        await using var till = await Till.AtCheckout(provider, services: fault.AddTo);

        await till.Hear(till.Provider.Approve(till.Reference)[^1]);
        await till.Api.MoveTo("2027-01-01T00:00:05Z");

        Assert.Single(await till.Api.List("provider-events")).Has(new { status = "applied", attempts = 2, error = "IOException: The disk is full." });
        await till.ExpectOnePaymentAndOnePeriod((await till.Api.List("provider-events"))[0]["processedAt"]);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_failure_that_arrives_after_the_success(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        var failure = till.Provider.Decline(till.Reference);

        await till.Hear([.. till.Provider.Pay(till.Reference), .. failure]);

        await till.ExpectOnePaymentAndOnePeriod();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_success_days_after_a_failure(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        await till.Hear(till.Provider.Decline(till.Reference));
        Assert.Equal(["failed"], await till.Each("payments", "status"));

        await till.Api.MoveTo("2027-01-04");
        await till.ExpectUnpaid();
        await till.Hear(till.Provider.Pay(till.Reference));

        await till.ExpectOnePaymentAndOnePeriod("2027-01-04", afterDecline: true);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_lost_webhook_then_days_of_downtime_then_a_provider_that_does_not_answer(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        till.Provider.Pay(till.Reference);
        await till.Api.MoveTo("2027-01-06", runJobs: false);
        till.Provider.FailsWith = 503;
        await till.Drain();
        await till.ExpectUnpaid();

        till.Provider.FailsWith = null;
        await till.Api.MoveTo("2027-01-07");

        (await till.Subscription()).Has(new { status = "active", currentPeriodStart = "2027-01-06T12:00:00Z", latestInvoice = new { amountPaid = 2800 } });
    }

    [Fact]
    public async Task A_provider_that_stays_silent_for_ninety_days_is_left_to_an_operator()
    {
        await using var till = await Till.AtCheckout("razorpay");
        till.Provider.FailsWith = 503;
        await till.Api.MoveTo("2027-04-01", runJobs: false);
        await till.Drain();

        Assert.Equal(["expired"], await till.Each("payments", "status"));
        Assert.Equal(["dead_letter"], await till.Each("alerts", "kind"));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_time_out_after_the_provider_took_the_money(string provider)
    {
        await using var till = await Till.AtCheckout(provider, settings: new() { ["Payments:TimeoutSeconds"] = "2" });
        till.Provider.Approve(till.Reference);
        till.Provider.LosesAnswers = _ => till.Provider.Taken.Count > 0;

        Assert.Contains("no confirmation yet", (await till.Return()).Text, StringComparison.Ordinal);
        Assert.Single(till.Provider.Taken);
        Assert.Equal(["pending"], await till.Each("payments", "status"));

        till.Provider.LosesAnswers = null;
        await till.Api.MoveTo("2027-01-02");
        await till.ExpectOnePaymentAndOnePeriod("2027-01-01T00:02:00Z");
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Answers_of_429_and_5xx(string provider)
    {
        await using var till = await Till.Open(provider);
        till.Provider.Hiccups.Enqueue(429);
        till.Provider.Hiccups.Enqueue(503);
        await till.Subscribe("basic");
        till.Provider.Approve(till.Reference);

        foreach (var status in new[] { 429, 500 })
        {
            till.Provider.FailsWith = status;
            Assert.Equal(200, (await till.Return()).Status);
            Assert.Equal(["pending"], await till.Each("payments", "status"));
        }

        await till.Api.MoveTo("2027-01-01T00:03:00Z");
        till.Provider.FailsWith = null;
        await till.Api.MoveTo("2027-01-02");
        await till.ExpectOnePaymentAndOnePeriod("2027-01-01T00:04:00Z");
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_body_with_text_that_is_not_ascii(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        var webhook = till.Provider.Approve(till.Reference)[0];
        Assert.Contains(FakeProvider.ForeignText, webhook.Body, StringComparison.Ordinal);

        await till.Hear(webhook);

        await till.ExpectOnePaymentAndOnePeriod();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Both_the_browser_and_the_webhook_lost(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        await till.Api.MoveTo("2027-01-01T00:10:00Z");
        till.Provider.Approve(till.Reference);

        await till.Api.MoveTo("2027-01-02");

        await till.ExpectOnePaymentAndOnePeriod("2027-01-01T00:16:00Z");
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_wrong_amount_activates_nothing(string provider)
    {
        await using var till = await Till.AtCheckout(provider);

        await till.Hear(till.Provider.Pay(till.Reference, wrongAmount: 100));
        await till.Return();
        await till.Api.MoveTo("2027-01-02");

        await till.ExpectUnpaid();
        Assert.Equal(["payment_mismatch"], await till.Each("alerts", "kind"));
    }
}

/// <summary>Breaks the transaction that books a payment.</summary>
internal sealed class BookingFault : INotificationHandler<Raised<PaymentSucceeded>>
{
    public int Remaining { get; set; }

    public void AddTo(IServiceCollection services) => services.AddSingleton<INotificationHandler<Raised<PaymentSucceeded>>>(this);

    public Task Handle(Raised<PaymentSucceeded> raised, CancellationToken ct) => Remaining-- > 0 ? throw new IOException("The disk is full.") : Task.CompletedTask;
}
