namespace Subscriptions.Domain.Common;

public enum ActorKind
{
    System,
    Admin,
    App,
    Reader,
    Customer,
    Provider,
}

/// <summary>Who made a change: a key, a signed-in user, a customer, a payment provider or the clock.</summary>
public sealed record Actor(ActorKind Kind, string? Id = null)
{
    public static readonly Actor System = new(ActorKind.System);
}
