using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>
/// A payment provider. No method is called inside a transaction, and any may be called again with the same request.
/// One that gets no clear answer throws <see cref="UnavailableException"/>: the outcome is then unknown, never a decline.
/// </summary>
public interface IPaymentProvider
{
    string Name { get; }

    /// <summary>Why the provider cannot take this amount, known without calling it.</summary>
    Refusal? RefusalToCharge(Money amount);

    Task<ProviderCheckout> OpenCheckoutAsync(PaymentRequest request, CancellationToken ct);

    /// <summary>Charges the saved method.</summary>
    Task<PaymentOutcome> ChargeAsync(PaymentRequest request, CancellationToken ct);

    /// <summary>Finds out what became of an attempt. A charge that never arrived may be made now.</summary>
    Task<PaymentOutcome> ReconcileAsync(PaymentRequest request, CancellationToken ct);

    /// <summary>Makes the refund, or reports on it if it has been made.</summary>
    Task<RefundOutcome> RefundAsync(RefundRequest request, CancellationToken ct);
}

/// <param name="PaymentId">Our id for the attempt, which is the provider's idempotency key.</param>
/// <param name="Token">The saved method to charge. Null for a checkout.</param>
/// <param name="ReturnUrl">Our page that books the outcome and sends the customer on.</param>
public sealed record PaymentRequest(string PaymentId, Money Amount, string Description, string ReturnUrl, string CancelUrl, string? Token, string? ProviderReference)
{
    public string? ProviderCustomerId { get; init; }

    /// <summary>Makes the checkout begin a subscription that the provider renews.</summary>
    public string? ProviderPriceId { get; init; }

    /// <summary>Our page that opens a checkout which is a script.</summary>
    public string PageUrl { get; init; } = "";

    /// <summary>Since the attempt was stored. Providers forget idempotency keys.</summary>
    public Duration Age { get; init; }

    /// <summary>False once the invoice no longer wants the money: what was taken is then reported, and no more is taken.</summary>
    public bool MayTakeMoney { get; init; } = true;
}

public sealed record ProviderCheckout(string Url, string Reference);

/// <summary>A payment method that the provider kept for later charges.</summary>
public sealed record ProviderMethod(string Token, string Label)
{
    internal SavedMethod Seal(string provider, ISecrets secrets, Instant now) => new(provider, secrets.Seal(Token), Label.Clip(InputRules.MaxNameLength), now);
}

public sealed record PaymentOutcome(PaymentStatus Status)
{
    public static readonly PaymentOutcome Pending = new(PaymentStatus.Pending);
    public static readonly PaymentOutcome Expired = new(PaymentStatus.Expired);

    public string? ProviderReference { get; init; }

    public string? ProviderPaymentId { get; init; }

    /// <summary>What the provider says it took.</summary>
    public Money? Amount { get; init; }

    public ProviderMethod? Method { get; init; }

    /// <summary>The subscription that the payment began at the provider.</summary>
    public string? ProviderSubscriptionId { get; init; }

    /// <summary>More money that the provider took for the same checkout.</summary>
    public IReadOnlyList<PaymentOutcome> Further { get; init; } = [];

    /// <summary>Tells this decline from others in the same checkout.</summary>
    public string? DeclineId { get; init; }

    public string? FailureCode { get; init; }

    public string? FailureMessage { get; init; }

    public static PaymentOutcome Succeeded(string providerPaymentId, Money? amount) => new(PaymentStatus.Succeeded) { ProviderPaymentId = providerPaymentId, Amount = amount };

    public static PaymentOutcome Failed(string code, string message) => new(PaymentStatus.Failed) { FailureCode = code, FailureMessage = message };
}

/// <param name="RefundId">Our id for the refund, which is the provider's idempotency key.</param>
public sealed record RefundRequest(string RefundId, Money Amount, string ProviderPaymentId, string? ProviderRefundId, Duration Age);

public sealed record RefundOutcome(RefundStatus Status, string? ProviderRefundId = null, string? FailureMessage = null);
