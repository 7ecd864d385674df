using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Stripe;
using Stripe.Checkout;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.StripeApi;

// A payment's outcome is taken from the signed event, because no order of outcomes changes the result. What can change back is fetched afresh.
internal sealed partial class StripeProvider : IWebhookSource
{
    private const int ToleranceSeconds = 300;

    /// <summary>The SDK checks decoded text, and we check the bytes. While a secret is being rolled there are several signatures.</summary>
    public Task<VerifiedWebhook?> VerifyAsync(byte[] body, IReadOnlyDictionary<string, string> headers, CancellationToken ct)
    {
        var parts = headers.GetValueOrDefault("Stripe-Signature", "").Split(',', StringSplitOptions.TrimEntries).Take(10)
            .Select(part => part.Split('=', 2)).Where(pair => pair.Length == 2).ToLookup(pair => pair[0], pair => pair[1]);
        var stamp = parts["t"].FirstOrDefault();
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{stamp}."), .. body];
        var isGenuine = long.TryParse(stamp, NumberStyles.None, CultureInfo.InvariantCulture, out var sentAt) && Math.Abs(time.Now().ToUnixTimeSeconds() - sentAt) <= ToleranceSeconds
            && parts["v1"].Any(signature => Signatures.IsGenuine(settings.WebhookSecret, signed, signature));
        return Task.FromResult(isGenuine && ProviderJson.TryParse(body) is { } webhook && webhook.Text("id") is { } id
            ? new VerifiedWebhook(id, webhook.Text("type") ?? "", webhook.Text("request.id"))
            : null);
    }

    public async Task<ProviderNews?> ReadAsync(string payload, CancellationToken ct)
    {
        var webhook = JsonNode.Parse(payload);
        if (webhook.At("data.object") is not JsonObject subject || subject.Text("id") is not { } id)
            return null;

        return webhook.Text("type") switch
        {
            "checkout.session.completed" when subject.Text("mode") == "setup" => await CardOfAsync(Read<Session>(subject), ct),
            "checkout.session.completed" or "checkout.session.async_payment_succeeded" => new PaymentNews(CluesOf(subject), await OutcomeOfAsync(Read<Session>(subject), ct)),
            "checkout.session.async_payment_failed" => new PaymentNews(CluesOf(subject), DeclineOf(null)),
            "checkout.session.expired" => new PaymentNews(CluesOf(subject), PaymentOutcome.Expired),
            "payment_intent.succeeded" or "payment_intent.processing" or "payment_intent.payment_failed" => await NewsOfAsync(Read<PaymentIntent>(subject), ct),
            "refund.created" or "refund.updated" or "refund.failed" or "charge.refund.updated" =>
                NewsOf(await FindAsync(_api.Refunds.GetAsync(id, null, null, ct), ct) ?? Read<Stripe.Refund>(subject)),
            "charge.dispute.created" or "charge.dispute.closed" => NewsOf(Read<Stripe.Dispute>(subject)),
            "payment_method.detached" when webhook.Text("data.previous_attributes.customer") is { } customer => new CardRemovedNews(customer, id),
            "customer.subscription.updated" or "customer.subscription.deleted" => new SubscriptionNews(id),
            "subscription_schedule.updated" or "subscription_schedule.released" when (subject.Text("subscription") ?? subject.Text("released_subscription")) is { } scheduled =>
                new SubscriptionNews(scheduled),
            "invoice.paid" or "invoice.payment_failed" or "invoice.payment_action_required" or "invoice.voided"
                when (subject.Text("parent.subscription_details.subscription") ?? subject.Text("subscription")) is { } billed => new SubscriptionNews(billed),
            _ => null,
        };
    }

    public async Task<ProviderNews?> TraceAsync(string providerPaymentId, CancellationToken ct)
    {
        if (await FindIntentAsync(providerPaymentId, ct) is not { } intent)
            return null;
        if (intent.Metadata?.ContainsKey(PaymentTag) == true)
            return await NewsOfAsync(intent, ct);

        // The payment of one of Stripe's own invoices carries nothing of ours. Its subscription does.
        var options = new InvoicePaymentListOptions { Payment = new() { Type = "payment_intent", PaymentIntent = intent.Id }, Expand = ["data.invoice"] };
        var invoice = (await FindAsync(_api.InvoicePayments.ListAsync(options, null, ct), ct))?.Data.FirstOrDefault()?.Invoice;
        return invoice?.Parent?.SubscriptionDetails switch
        {
            { } sold when invoice.BillingReason == FirstInvoice => new PaymentHint(new PaymentClues(PaymentId: sold.Metadata?.GetValueOrDefault(PaymentTag))),
            { } renewed => new SubscriptionNews(renewed.SubscriptionId),
            _ => null,
        };
    }

    private static T Read<T>(JsonObject subject)
        where T : IStripeEntity => StripeEntity.FromJson<T>(subject.ToJsonString());

    /// <summary>Not client_reference_id, which a payment link takes from its address.</summary>
    private static PaymentClues CluesOf(JsonObject session) => new(session.Text("id"), PaymentId: session.Text($"metadata.{PaymentTag}"));

    private static RefundNews? NewsOf(Stripe.Refund refund) => refund.PaymentIntentId is { } paid
        ? new RefundNews(paid, refund.Metadata?.GetValueOrDefault(RefundTag), Units.FromUnits(refund.Amount, refund.Currency), OutcomeOf(refund))
        : null;

    private static DisputeNews? NewsOf(Stripe.Dispute dispute)
    {
        var status = dispute.Status switch { "lost" => DisputeStatus.Lost, "won" or "warning_closed" or "prevented" => DisputeStatus.Won, _ => DisputeStatus.Open };
        return dispute.PaymentIntentId is { } paid ? new DisputeNews(paid, dispute.Id, status, Units.FromUnits(dispute.Amount, dispute.Currency), dispute.Reason) : null;
    }

    private async Task<PaymentNews> NewsOfAsync(PaymentIntent intent, CancellationToken ct)
    {
        var clues = new PaymentClues(intent.Id, intent.Id, intent.Metadata?.GetValueOrDefault(PaymentTag));
        var outcome = OutcomeOfCharge(intent);
        return new PaymentNews(clues, outcome.Status == PaymentStatus.Succeeded && clues.PaymentId is not null
            ? outcome with { Method = await MethodOfAsync(intent.PaymentMethodId, intent.PaymentMethod, ct) }
            : outcome with { DeclineId = intent.LastPaymentError?.Charge });
    }

    private async Task<CardSavedNews?> CardOfAsync(Session session, CancellationToken ct)
    {
        if (session is not { SetupIntentId: { } id, CustomerId: { } customer })
            return null;

        var setup = await FindAsync(_api.SetupIntents.GetAsync(id, new() { Expand = ["payment_method"] }, null, ct), ct);
        return setup?.Status == "succeeded" && await MethodOfAsync(setup.PaymentMethodId, setup.PaymentMethod, ct) is { } method
            ? new CardSavedNews(customer, method, InstantOf(session.Created))
            : null;
    }
}
