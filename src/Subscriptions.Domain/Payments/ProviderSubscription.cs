namespace Subscriptions.Domain.Payments;

/// <summary>What we and a provider that renews a subscription have to agree on. Prices are the provider's ids.</summary>
/// <param name="NextPriceId">The price that takes over at the period's end.</param>
public sealed record RenewalTerms(string? PriceId, BillingPeriod? Period, string? NextPriceId, bool StopsAtPeriodEnd, bool Ended)
{
    public static readonly RenewalTerms Over = new(null, null, null, StopsAtPeriodEnd: false, Ended: true);
}

public enum ProviderSubscriptionStatus
{
    Active,
    Overdue,
    Ended,
}

/// <summary>A subscription as the provider that renews it has it now.</summary>
/// <param name="Invoices">The latest that followed the purchase, oldest first.</param>
public sealed record ProviderSubscription(
    ProviderSubscriptionStatus Status, string? PriceId, string? NextPriceId, bool StopsAtPeriodEnd, Instant? PeriodEnd, string? CancelReason,
    IReadOnlyList<ProviderInvoice> Invoices)
{
    public string? ProviderCustomerId { get; init; }
}

public enum ProviderInvoiceStatus
{
    Draft,
    Open,
    Paid,
    Void,
}

/// <param name="Amount">What the provider collects, tax included.</param>
/// <param name="IsRenewal">False for the cost of a change in mid-period.</param>
public sealed record ProviderInvoice(string Id, ProviderInvoiceStatus Status, Money Amount, long Tax, bool IsRenewal, Instant PeriodStart, Instant PeriodEnd)
{
    public string? PriceId { get; init; }

    public string? ProviderPaymentId { get; init; }

    public Instant? PaidAt { get; init; }

    public int FailedCharges { get; init; }

    public string? PayUrl { get; init; }
}
