using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

public enum ChargeEffect
{
    /// <summary>A full period starts at the moment of payment.</summary>
    Start,

    /// <summary>A period is added at the current end.</summary>
    Extend,

    /// <summary>The periods stay, on other terms.</summary>
    Reprice,
}

/// <summary>A subscription's one open invoice, and what paying it will do.</summary>
/// <param name="Periods">The periods as quoted.</param>
public sealed record PendingCharge(string InvoiceId, ChargeEffect Effect, OfferKey Offer, IReadOnlyList<PaidPeriod> Periods)
{
    /// <summary>When the invoice is voided. A renewal has no such time: it lasts as long as grace does.</summary>
    public Instant? LapsesAt { get; init; }

    /// <summary>The period is over, and the status waits until then for the saved method's answer.</summary>
    public Instant? CollectingUntil { get; init; }
}
