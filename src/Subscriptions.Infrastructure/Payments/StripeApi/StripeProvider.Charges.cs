using Stripe;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.StripeApi;

// Charges to a saved card, refunds, and finding out what became of either.
internal sealed partial class StripeProvider : IPaymentProvider
{
    private const int PageSize = 100;
    private const int MostPages = 10;

    /// <summary>A refund that is older has been sent before, and is looked for first.</summary>
    private static readonly Duration FirstTry = Duration.FromMinutes(1);

    public string Name => "stripe";

    public Refusal? RefusalToCharge(Money amount) => Units.RefusalToCharge(amount);

    public async Task<PaymentOutcome> ChargeAsync(PaymentRequest request, CancellationToken ct)
    {
        var options = new PaymentIntentCreateOptions
        {
            Amount = Units.ToUnits(request.Amount),
            Currency = CodeOf(request.Amount),
            Customer = request.ProviderCustomerId,
            PaymentMethod = request.Token,
            Confirm = true,
            OffSession = true,
            Description = request.Description,
            Metadata = new() { [PaymentTag] = request.PaymentId },
        };
        try
        {
            return OutcomeOfCharge(await AskAsync(_api.PaymentIntents.CreateAsync(options, Keyed(request.PaymentId), ct), ct));
        }
        catch (StripeException error)
        {
            return DeclineOf(error.StripeError) with { ProviderReference = error.StripeError?.PaymentIntent?.Id };
        }
    }

    public async Task<PaymentOutcome> ReconcileAsync(PaymentRequest request, CancellationToken ct)
    {
        if (request.Token is null)
        {
            return request.ProviderReference is { } id && await FindAsync(_api.Checkout.Sessions.GetAsync(id, null, null, ct), ct) is { } session
                ? await OutcomeOfAsync(session, ct)
                : PaymentOutcome.Pending;
        }

        if (request.ProviderReference is { } known)
            return await FindIntentAsync(known, ct) is { } intent ? OutcomeOfCharge(intent) : PaymentOutcome.Pending;

        // Looking comes first, because the same key replays a 500 even if the money was taken.
        if (await SearchIntentsAsync(request, ct) is { } found)
            return OutcomeOfCharge(found);

        return request.MayTakeMoney && request.Age < KeyTrustedFor ? await ChargeAsync(request, ct) : PaymentOutcome.Failed("not_charged", "The charge never reached Stripe.");
    }

    public async Task<RefundOutcome> RefundAsync(RefundRequest request, CancellationToken ct)
    {
        if (request.ProviderRefundId is { } known)
            return await FindAsync(_api.Refunds.GetAsync(known, null, null, ct), ct) is { } refund ? OutcomeOf(refund) : new RefundOutcome(RefundStatus.Pending);
        if (!Units.CanExpress(request.Amount))
            return new RefundOutcome(RefundStatus.Failed, FailureMessage: $"Stripe cannot refund {request.Amount}, because it allows fewer decimals.");

        if (request.Age > FirstTry
            && (await FindAsync(_api.Refunds.ListAsync(new() { PaymentIntent = request.ProviderPaymentId, Limit = PageSize }, null, ct), ct))?.Data
                .Find(made => made.Metadata?.GetValueOrDefault(RefundTag) == request.RefundId) is { } earlier)
        {
            return OutcomeOf(earlier);
        }

        try
        {
            var options = new RefundCreateOptions { PaymentIntent = request.ProviderPaymentId, Amount = Units.ToUnits(request.Amount), Metadata = new() { [RefundTag] = request.RefundId } };
            return OutcomeOf(await AskAsync(_api.Refunds.CreateAsync(options, Keyed(request.RefundId), ct), ct));
        }
        catch (StripeException error)
        {
            return new RefundOutcome(RefundStatus.Failed, FailureMessage: error.StripeError?.Message);
        }
    }

    /// <summary>Nobody is there to take a further step, so a charge that waits for one has failed.</summary>
    private static PaymentOutcome OutcomeOfCharge(PaymentIntent intent) => (intent.Status switch
    {
        "succeeded" => PaymentOutcome.Succeeded(intent.Id, Units.FromUnits(intent.AmountReceived > 0 ? intent.AmountReceived : intent.Amount, intent.Currency)),
        "requires_action" => DeclineOf(new StripeError { Code = Payment.AuthenticationRequired }),
        "requires_payment_method" or "canceled" => DeclineOf(intent.LastPaymentError),
        _ => PaymentOutcome.Pending,
    }) with
    { ProviderReference = intent.Id };

    /// <summary>A wish for authentication comes in either code field.</summary>
    private static PaymentOutcome DeclineOf(StripeError? error) => error?.Code == Payment.AuthenticationRequired || error?.DeclineCode == Payment.AuthenticationRequired
        ? PaymentOutcome.Failed(Payment.AuthenticationRequired, "The bank wants the customer to confirm the payment. Send them the invoice's payUrl.")
        : PaymentOutcome.Failed(error?.DeclineCode ?? error?.Code ?? "declined", error?.Type == "card_error" ? error.Message : "Stripe could not charge the payment method.");

    private static RefundOutcome OutcomeOf(Stripe.Refund refund) => refund.Status switch
    {
        "succeeded" => new(RefundStatus.Succeeded, refund.Id),
        "failed" or "canceled" => new(RefundStatus.Failed, refund.Id, refund.FailureReason),
        _ => new(RefundStatus.Pending, refund.Id),
    };

    private Task<PaymentIntent?> FindIntentAsync(string id, CancellationToken ct) => FindAsync(_api.PaymentIntents.GetAsync(id, new() { Expand = ["payment_method"] }, null, ct), ct);

    /// <summary>By listing, newest first, because Stripe's search lags.</summary>
    private async Task<PaymentIntent?> SearchIntentsAsync(PaymentRequest request, CancellationToken ct)
    {
        var options = new PaymentIntentListOptions { Customer = request.ProviderCustomerId, Limit = PageSize };
        for (var pages = 0; pages < MostPages; pages++)
        {
            var page = await FindAsync(_api.PaymentIntents.ListAsync(options, null, ct), ct);
            var found = page?.Data.Find(intent => intent.Metadata?.GetValueOrDefault(PaymentTag) == request.PaymentId);
            if (found is not null || page is not { HasMore: true, Data: [.., var last] })
                return found;

            options.StartingAfter = last.Id;
        }

        return null;
    }
}
