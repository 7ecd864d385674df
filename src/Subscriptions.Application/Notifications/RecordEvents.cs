using System.Text.Json;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications;

/// <summary>Keeps every public event, in the transaction that raised it.</summary>
internal sealed class RecordEvents(IChangeSet changes, Caller caller) : INotificationHandler<Raised<DomainEvent>>
{
    public Task Handle(Raised<DomainEvent> raised, CancellationToken ct)
    {
        var domainEvent = raised.Event;
        if (domainEvent.PublicName() is { } type)
        {
            var data = JsonSerializer.Serialize(domainEvent, domainEvent.GetType(), JsonFormat.Stored);
            var customerId = domainEvent.CustomerId is "" ? null : domainEvent.CustomerId;
            changes.Add(EventRecord.Of(changes.NewId("evt"), type, customerId, caller.Actor, data, domainEvent.At));
        }

        return Task.CompletedTask;
    }
}
