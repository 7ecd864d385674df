namespace Subscriptions.Domain.Entitlements;

/// <param name="OwnerId">Who pays for the subscription. Its members count here too.</param>
/// <param name="Pool">A quota's subscription. Empty for a limit, because members and products outlive any one subscription.</param>
public sealed record CounterKey(string OwnerId, string Feature, string Pool);

/// <summary>How much is used. It changes by conditional writes alone, never by load and save.</summary>
/// <param name="WindowStart">The quota window that <paramref name="Used"/> belongs to. In a later one it counts as nothing.</param>
public sealed record UsageCounter(string OwnerId, string Feature, string Pool, Instant WindowStart, long Used)
{
    public CounterKey Key => new(OwnerId, Feature, Pool);
}
