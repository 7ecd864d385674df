using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Payments;

public sealed class InboxTests
{
    public static TheoryData<string> Providers => Till.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task A_bad_or_missing_signature_is_a_400_and_changes_nothing(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        var webhook = till.Provider.Pay(till.Reference)[^1];
        var signed = till.Provider.Sign(webhook);

        (await till.Post(webhook, [])).Invalid("signature");
        (await till.Post(webhook, signed.ToDictionary(header => header.Key, _ => "t=,v1"))).Invalid("signature");
        (await till.Post(webhook with { Body = webhook.Body.Replace("\n", "\n ", StringComparison.Ordinal) }, signed)).Invalid("signature");
        (await till.Post(webhook with { Body = "not json" })).Invalid("signature");
        await till.Drain();

        Assert.Empty(await till.Api.List("provider-events"));
        await till.ExpectUnpaid();
    }

    [Fact]
    public async Task A_stripe_signature_lasts_five_minutes_of_real_time_and_may_stand_beside_an_old_secrets()
    {
        await using var till = await Till.AtCheckout("stripe");
        var (webhook, now) = (till.Provider.Pay(till.Reference)[^1], TimeProvider.System.GetUtcNow());

        (await till.Post(webhook, FakeStripe.SignAt(webhook, now.AddMinutes(-6)))).Invalid("signature");
        (await till.Post(webhook, FakeStripe.SignAt(webhook, now.AddMinutes(7)))).Invalid("signature");
        var header = FakeStripe.SignAt(webhook, now.AddMinutes(-3))["Stripe-Signature"].Replace(",v1=", ",v1=00ff,v1=", StringComparison.Ordinal);
        (await till.Post(webhook, new() { ["Stripe-Signature"] = header })).Succeeded();

        var stored = Assert.Single(await till.Api.List("provider-events"));
        Assert.Equal($"req_of_{stored["providerEventId"]}", stored["requestId"]);
    }

    [Fact]
    public async Task Without_its_secret_or_its_keys_a_provider_is_never_believed()
    {
        await using var till = await Till.AtCheckout("razorpay", settings: new() { ["Razorpay:WebhookSecret"] = "" });
        var webhook = till.Provider.Pay(till.Reference)[^1];
        var underEmptyKey = Convert.ToHexStringLower(System.Security.Cryptography.HMACSHA256.HashData(Array.Empty<byte>(), Encoding.UTF8.GetBytes(webhook.Body)));

        (await till.Post(webhook, new() { ["X-Razorpay-Signature"] = underEmptyKey })).Invalid("signature");
        (await till.Api.TryPost("/webhooks/stripe", "{}")).Failed(404, "provider_not_found");
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Unknown_types_and_other_peoples_payments_are_acknowledged_and_ignored(string provider)
    {
        await using var till = await Till.AtCheckout(provider);

        await till.Hear([till.Provider.UnknownEvent(), .. till.Provider.ForeignPayment()]);

        Assert.Equal(["ignored"], (await till.Each("provider-events", "status")).Distinct());
        await till.ExpectUnpaid();
    }

    [Fact]
    public async Task Our_id_on_somebody_elses_paypal_order_pays_nothing()
    {
        await using var till = await Till.AtCheckout("paypal");

        await till.Hear(((FakePayPal)till.Provider).ForeignPayment(till.Purchase["checkout.paymentId"]));

        await till.ExpectUnpaid();
    }

    [Fact]
    public async Task An_event_is_stored_before_it_is_applied_and_outlives_a_restart()
    {
        await using var till = await Till.AtCheckout("stripe");
        await till.Api.MoveTo("2027-01-01", runJobs: false);

        (await till.Post(till.Provider.Pay(till.Reference)[^1])).Succeeded();
        Assert.Equal(["stored"], await till.Each("provider-events", "status"));
        await till.ExpectUnpaid();

        await till.Api.Restart();
        await till.Drain();
        await till.ExpectOnePaymentAndOnePeriod();
    }

    [Fact]
    public async Task A_retry_comes_due_in_real_time_while_the_sandbox_clock_stands()
    {
        await using var till = await Till.AtCheckout("stripe", services: new BookingFault { Remaining = int.MaxValue }.AddTo);
        await till.Hear(till.Provider.Pay(till.Reference)[^1]);

        await using var scope = till.Api.Services.CreateAsyncScope();
        var (events, standing) = (scope.ServiceProvider.GetRequiredService<IProviderEventRepository>(), Instant.FromUtc(2027, 1, 1, 0, 0));
        Assert.Empty(await events.FindDueAsync(standing, TimeProvider.System.Now() - Duration.FromMinutes(1), 10, CancellationToken.None));
        Assert.Equal(standing, Assert.Single(await events.FindDueAsync(standing, TimeProvider.System.Now() + Duration.FromMinutes(1), 10, CancellationToken.None)).DueAt);
    }

    [Fact]
    public async Task An_event_that_keeps_failing_is_dead_lettered_with_an_alert_and_an_admin_replays_it()
    {
        var fault = new BookingFault { Remaining = int.MaxValue };
        await using var till = await Till.AtCheckout("stripe", services: fault.AddTo);

        // Once the checkout has expired, nothing but the event can book the money.
        await till.Hear(till.Stripe.Expire(till.Reference));
        await till.Hear(till.Provider.Pay(till.Reference)[^1]);
        await till.Api.MoveTo("2027-01-04");

        var dead = Assert.Single(await till.Api.List("provider-events?status=dead")).Has(new { attempts = 9, error = "IOException: The disk is full." });
        Assert.Single(await till.Api.List("alerts")).Has(new { kind = "dead_letter", subject = dead.Id });
        await till.ExpectUnpaid();
        (await (await till.Api.AsRole("app")).TryPost($"provider-events/{dead.Id}/replay")).Failed(403, "forbidden");

        fault.Remaining = 0;
        (await till.Api.Post($"provider-events/{dead.Id}/replay")).Has(new { status = "applied" });
        (await till.Api.Post($"provider-events/{dead.Id}/replay")).Has(new { status = "applied" });
        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = "2027-02-04T00:00:00Z" });
        Assert.Equal(["succeeded"], await till.Each("payments", "status"));
    }

    [Fact]
    public async Task Payloads_and_tokens_are_encrypted_at_rest()
    {
        await using var till = await Till.Paid("stripe");
        await using var db = till.Api.Services.GetRequiredService<SqlEngine>().CreateContext();
        string[] stored =
        [
            (await db.Set<ProviderEvent>().OrderBy(webhook => webhook.Id).FirstAsync()).SealedPayload,
            (await db.Set<ProviderCustomer>().SingleAsync()).SealedReference,
            (await db.Set<Customer>().SingleAsync()).SavedMethod!.SealedToken,
        ];
        string[] plain = [till.Provider.Published[0].Body, (string)till.Stripe.Latest("customer")["id"]!, (string)till.Stripe.Latest("payment_method")["id"]!];

        Assert.Equal(plain, stored.Select(till.Api.Services.GetRequiredService<ISecrets>().Open));
        Assert.All(stored.Zip(plain), pair => Assert.DoesNotContain(pair.Second, Encoding.UTF8.GetString(Convert.FromBase64String(pair.First)), StringComparison.Ordinal));
    }
}
