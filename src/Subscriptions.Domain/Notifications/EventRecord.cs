namespace Subscriptions.Domain.Notifications;

/// <summary>A public event as other systems see it, and who caused it.</summary>
public sealed class EventRecord : Aggregate
{
    private EventRecord()
    {
    }

    public string Type { get; private init; } = "";

    public string? CustomerId { get; private init; }

    public Actor Actor { get; private init; } = Actor.System;

    /// <summary>The event's fields, as JSON.</summary>
    public string Data { get; private init; } = "";

    public Instant CreatedAt { get; private init; }

    public static EventRecord Of(string id, string type, string? customerId, Actor actor, string data, Instant at) =>
        new() { Id = id, Type = type, CustomerId = customerId, Actor = actor, Data = data, CreatedAt = at };
}
