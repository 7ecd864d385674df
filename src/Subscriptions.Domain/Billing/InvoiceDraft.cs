using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Billing;

public enum InvoiceReason
{
    Purchase,
    Renewal,
    PlanChange,
    Commission,
    Deliveries,
}

/// <summary>What a subscription asks to have invoiced.</summary>
public sealed record InvoiceDraft(InvoiceReason Reason, string SubscriptionId, Currency Currency, IReadOnlyList<InvoiceLine> Lines, Instant DueAt)
{
    /// <summary>What paying the invoice buys.</summary>
    public OfferKey? Offer { get; init; }

    public string? Coupon { get; init; }

    public AutoCharge AutoCharge { get; init; }

    public string? Notes { get; init; }

    public IReadOnlyDictionary<string, string>? Metadata { get; init; }

    /// <summary>Makes it the copy of an invoice that a provider issued and collects.</summary>
    public string? ProviderInvoiceId { get; init; }
}

/// <summary>Whether the customer's saved method is charged, if there is one.</summary>
public enum AutoCharge
{
    Never,
    Once,
    WithRetries,
}
