using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>A provider that sends webhooks.</summary>
public interface IWebhookSource
{
    /// <returns>Null unless the signature proves that the provider sent these very bytes.</returns>
    Task<VerifiedWebhook?> VerifyAsync(byte[] body, IReadOnlyDictionary<string, string> headers, CancellationToken ct);

    /// <returns>Null for an event that we have no use for.</returns>
    Task<ProviderNews?> ReadAsync(string payload, CancellationToken ct);

    /// <summary>Asks about money that a refund or a dispute names, because their news can outrun the payment's own.</summary>
    Task<ProviderNews?> TraceAsync(string providerPaymentId, CancellationToken ct);
}

/// <param name="RequestId">The provider's id for the API call that caused the event, if it names one.</param>
public sealed record VerifiedWebhook(string EventId, string Type, string? RequestId = null);

/// <summary>A provider whose checkout ends with an approval, after which we take the money.</summary>
public interface ICapturingProvider
{
    /// <summary>Whether what the browser brought back from the checkout is the provider's own word.</summary>
    bool IsGenuine(PaymentRequest request, CheckoutProof proof);

    Task<PaymentOutcome> CaptureAsync(PaymentRequest request, string? providerPaymentId, CancellationToken ct);
}

public sealed record CheckoutProof(string? ProviderPaymentId = null, string? Signature = null);

/// <summary>A provider whose checkout is a script, which a page of ours has to open.</summary>
public interface IScriptedCheckout
{
    /// <summary>Only what a browser may see.</summary>
    CheckoutScript ScriptFor(Money amount, string providerReference);
}

/// <param name="Amount">In the provider's own units.</param>
public sealed record CheckoutScript(string PublicKey, string OrderId, long Amount, string Currency);

/// <summary>A provider that keeps customers and their cards.</summary>
public interface ICardVault
{
    /// <returns>The provider's id for the customer.</returns>
    Task<string> CreateCustomerAsync(string idempotencyKey, string customerId, string name, string? email, CancellationToken ct);

    Task<ProviderCheckout> OpenCardUpdateAsync(string providerCustomerId, string returnUrl, CancellationToken ct);

    Task<ProviderCheckout> OpenPortalAsync(string providerCustomerId, string returnUrl, CancellationToken ct);
}

/// <summary>A provider that renews subscriptions itself.</summary>
public interface ISubscriptionManager
{
    Task<ProviderSubscription> FetchAsync(string providerSubscriptionId, CancellationToken ct);

    /// <summary>Makes the changes between the two sets of terms, and charges nothing for them.</summary>
    Task UpdateAsync(string providerSubscriptionId, RenewalTerms agreed, RenewalTerms wanted, Instant paidThrough, CancellationToken ct);

    Task UseMethodAsync(string providerSubscriptionId, string token, CancellationToken ct);
}

/// <summary>The feature that sells subscriptions, and may leave their renewal to a provider.</summary>
internal interface IRecurringSales
{
    /// <summary>The provider's recurring price to sell in place of a single payment, if there is one.</summary>
    Task<string?> ProviderPriceAsync(Domain.Billing.Invoice invoice, CancellationToken ct);

    /// <summary>The payment has just been booked, and it began a subscription at its provider.</summary>
    Task BeginAsync(Payment payment, string providerSubscriptionId, CancellationToken ct);

    /// <returns>The customer, or null if the subscription is not ours.</returns>
    Task<string?> SyncAsync(string provider, string providerSubscriptionId, CancellationToken ct);

    Task UseMethodAsync(string customerId, string provider, string token, CancellationToken ct);
}
