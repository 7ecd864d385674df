using System.Collections.Concurrent;

namespace Subscriptions.Application.Common;

/// <summary>Gives each event to the handlers of its own type, and then to those of every event.</summary>
public sealed class EventDispatcher(IPublisher publisher)
{
    private static readonly ConcurrentDictionary<Type, Type> Envelopes = new();

    public async Task DispatchAsync(DomainEvent domainEvent, CancellationToken ct)
    {
        var envelope = Envelopes.GetOrAdd(domainEvent.GetType(), type => typeof(Raised<>).MakeGenericType(type));
        await publisher.Publish(Activator.CreateInstance(envelope, domainEvent)!, ct);
        await publisher.Publish(new Raised<DomainEvent>(domainEvent), ct);
    }
}
