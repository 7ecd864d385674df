namespace Subscriptions.Domain.Common;

public abstract class Aggregate
{
    private static long _eventsRaised;

    private List<(long Order, DomainEvent Event)>? _events;

    public string Id { get; protected init; } = "";

    /// <summary>Rises with every saved change, so a read model can tell newer from older.</summary>
    public long Version { get; private set; }

    /// <summary>Hands over what the aggregates raised since the last call, in the order that it happened.</summary>
    public static IReadOnlyList<DomainEvent> TakeEvents(IEnumerable<Aggregate> aggregates)
    {
        List<(long Order, DomainEvent Event)> taken = [];
        foreach (var aggregate in aggregates)
        {
            taken.AddRange(aggregate._events ?? []);
            aggregate._events = null;
        }

        return [.. taken.OrderBy(raised => raised.Order).Select(raised => raised.Event)];
    }

    protected void Raise(DomainEvent domainEvent) => (_events ??= []).Add((Interlocked.Increment(ref _eventsRaised), domainEvent));
}
