namespace Subscriptions.Application.Common;

/// <summary>Billing time, which a sandbox can move. It is read once for each transaction, so a use case sees one instant.</summary>
public sealed class Clock(BillingTime time, UnitOfWorkCache cache)
{
    public Instant Now => cache.Now ??= time.Now;
}

/// <summary>The provider behind billing time. Leases, caches and back-off use the plain <see cref="TimeProvider"/> instead.</summary>
public sealed class BillingTime(TimeProvider provider)
{
    public Instant Now => provider.Now().ToWholeSeconds();
}

public static class TimeProviders
{
    public static Instant Now(this TimeProvider provider) => Instant.FromDateTimeOffset(provider.GetUtcNow());
}
