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
public sealed record PaymentRequest(
    string PaymentId, Money Amount, string Description, string CustomerId, string CustomerName, string? CustomerEmail, string ReturnUrl,
    string? Token, string? ProviderReference, Instant CreatedAt);

public sealed record ProviderCheckout(string Url, string Reference);

/// <summary>A payment method that the provider kept for later charges.</summary>
public sealed record ProviderMethod(string Token, string Label);

public sealed record PaymentOutcome(PaymentStatus Status)
{
    public static readonly PaymentOutcome Pending = new(PaymentStatus.Pending);
    public static readonly PaymentOutcome Expired = new(PaymentStatus.Expired);

    public string? ProviderReference { get; init; }

    public string? ProviderPaymentId { get; init; }

    /// <summary>What the provider says it took.</summary>
    public Money? Amount { get; init; }

    public ProviderMethod? Method { get; init; }

    public string? FailureCode { get; init; }

    public string? FailureMessage { get; init; }

    public static PaymentOutcome Succeeded(string providerPaymentId, Money amount) => new(PaymentStatus.Succeeded) { ProviderPaymentId = providerPaymentId, Amount = amount };

    public static PaymentOutcome Failed(string code, string message) => new(PaymentStatus.Failed) { FailureCode = code, FailureMessage = message };
}

/// <param name="RefundId">Our id for the refund, which is the provider's idempotency key.</param>
public sealed record RefundRequest(string RefundId, Money Amount, string ProviderPaymentId, string? ProviderRefundId, Instant CreatedAt);

public sealed record RefundOutcome(RefundStatus Status, string? ProviderRefundId = null, string? FailureMessage = null);
