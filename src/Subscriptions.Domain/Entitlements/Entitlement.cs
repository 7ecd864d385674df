using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Entitlements;

public enum AccessReason
{
    Ok,
    NoSubscription,
    Unpaid,
    Paused,
    Expired,
    Canceled,
    NotInPlan,
    LimitReached,
}

/// <summary>One counter and what may be put on it.</summary>
/// <param name="Limit">Null when unlimited.</param>
public sealed record Allowance(CounterKey Counter, Instant WindowStart, Instant? ResetsAt, long? Limit, long Used)
{
    /// <summary>Where even an unlimited counter stops, so that it cannot overflow.</summary>
    public const long MostUsed = 1_000_000_000_000_000;

    public long Ceiling => Limit ?? MostUsed;

    public long Room => Math.Max(0, Ceiling - Used);
}

/// <summary>What a customer has of one feature at one instant.</summary>
/// <param name="Standing">Whether any subscription grants the feature, whatever is used of it.</param>
/// <param name="Allowances">In the order that they are drawn on.</param>
public sealed record Entitlement(Feature Feature, AccessReason Standing, string? Value, IReadOnlyList<Allowance> Allowances)
{
    public bool IsUnlimited => Sum(allowance => allowance.Limit is null ? 1 : 0) > 0;

    public long? Limit => Feature.IsCounted && !IsUnlimited ? Sum(allowance => allowance.Ceiling) : null;

    public long? Used => Feature.IsCounted ? Sum(allowance => allowance.Used) : null;

    public long? Remaining => Feature.IsCounted && !IsUnlimited ? Sum(allowance => allowance.Room) : null;

    public Instant? ResetsAt => Allowances.Min(allowance => allowance.ResetsAt);

    public AccessReason ReasonFor(long quantity) =>
        Standing == AccessReason.Ok && Feature.IsCounted && Sum(allowance => allowance.Room) < quantity ? AccessReason.LimitReached : Standing;

    public Entitlement With(Allowance changed) =>
        this with { Allowances = [.. Allowances.Select(allowance => allowance.Counter == changed.Counter ? changed : allowance)] };

    /// <summary>Every check takes six of these sums, and LINQ would allocate for each.</summary>
    private long Sum(Func<Allowance, long> part)
    {
        var sum = 0L;
        for (var i = 0; i < Allowances.Count; i++)
            sum = checked(sum + part(Allowances[i]));
        return sum;
    }
}
