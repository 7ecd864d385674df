namespace Subscriptions.Domain.Lifecycle;

/// <summary>A sale that a vendor made on the platform, and the platform's fee for it.</summary>
public sealed class Sale : Aggregate
{
    private Sale()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string SubscriptionId { get; private init; } = "";

    /// <summary>The business's own id for the sale. A vendor's sale counts once for each.</summary>
    public string Reference { get; private init; } = "";

    public long Amount { get; private init; }

    public Currency Currency { get; private init; } = null!;

    public decimal CommissionPercent { get; private init; }

    public long Fee { get; private init; }

    public Instant CreatedAt { get; private init; }

    internal static Sale Record(string id, Subscription subscription, string reference, Money amount, decimal percent, Instant now) => new()
    {
        Id = id,
        CustomerId = subscription.CustomerId,
        SubscriptionId = subscription.Id,
        Reference = reference,
        Amount = amount.MinorUnits,
        Currency = amount.Currency,
        CommissionPercent = percent,
        Fee = Money.Share(amount.MinorUnits, percent, 100),
        CreatedAt = now,
    };
}
