using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

public enum SubscriptionChange
{
    Created,
    Imported,
    Activated,
    TrialEnded,
    Renewed,
    RenewalInvoiced,
    PeriodStarted,
    PeriodMoved,
    GraceStarted,
    GraceChanged,
    Recovered,
    Expired,
    CancelScheduled,
    CancelUndone,
    Canceled,
    Replaced,
    Paused,
    Resumed,
    AutoRenewChanged,
    ChangeRequested,
    ChangeScheduled,
    ChangeWithdrawn,
    PlanChanged,
    Migrated,
    Reactivated,
    MemberAdded,
    MemberChanged,
    MemberRemoved,
}

/// <summary>One step in a subscription's life, with its state just after.</summary>
public sealed record SubscriptionChanged(
    string CustomerId, string SubscriptionId, SubscriptionChange Change, SubscriptionStatus Status, OfferKey Offer, Actor Actor, Instant At)
    : DomainEvent(CustomerId, At)
{
    public Instant? PeriodStart { get; init; }

    public Instant? PeriodEnd { get; init; }

    public Instant? GraceEndsAt { get; init; }

    public OfferKey? PreviousOffer { get; init; }

    public string? InvoiceId { get; init; }

    /// <summary>What each period brings in from here on, after lasting discounts and before tax.</summary>
    public long RecurringAmount { get; init; }

    public string? Note { get; init; }

    public override string PublicName() => $"subscription.{Change.ToSnakeCase()}";
}

/// <summary>The subscriber now holds one more period, whether paid, free or on trial.</summary>
public sealed record PeriodGranted(string CustomerId, string SubscriptionId, OfferKey Offer, Instant Start, Instant End, string? InvoiceId, Instant At)
    : DomainEvent(CustomerId, At);

/// <param name="Cap">Null when the redemption must not be refused.</param>
public sealed record CouponRedeemed(string CustomerId, string Coupon, int? Cap, Instant At) : DomainEvent(CustomerId, At);

/// <summary>A purchase was never paid, so it does not count against the coupon's cap.</summary>
public sealed record CouponReleased(string CustomerId, string Coupon, Instant At) : DomainEvent(CustomerId, At);
