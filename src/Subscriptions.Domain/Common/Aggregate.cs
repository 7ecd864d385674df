namespace Subscriptions.Domain.Common;

public abstract class Aggregate
{
    private List<DomainEvent>? _events;

    public string Id { get; protected init; } = "";

    /// <summary>Rises with every saved change, so a read model can tell newer from older.</summary>
    public long Version { get; private set; }

    /// <summary>Hands over the events raised since the last call.</summary>
    public IReadOnlyList<DomainEvent> TakeEvents()
    {
        var events = _events ?? [];
        _events = null;
        return events;
    }

    protected void Raise(DomainEvent domainEvent) => (_events ??= []).Add(domainEvent);
}
