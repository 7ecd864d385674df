namespace Subscriptions.Domain.Common;

public abstract record DomainEvent(string CustomerId, Instant At)
{
    /// <summary>The name that other systems know the event by, or null for one that stays inside.</summary>
    public virtual string? PublicName() => null;
}
