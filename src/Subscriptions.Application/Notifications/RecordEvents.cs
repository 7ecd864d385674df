using System.Text.Json;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications;

/// <summary>Keeps every public event and queues its webhooks, in the transaction that raised it.</summary>
internal sealed class RecordEvents(IChangeSet changes, IWebhookEndpointRepository endpoints, UnitOfWorkCache cache, Caller caller, TimeProvider time)
    : INotificationHandler<Raised<DomainEvent>>
{
    public async Task Handle(Raised<DomainEvent> raised, CancellationToken ct)
    {
        var domainEvent = raised.Event;
        if (domainEvent.PublicName() is not { } type)
            return;

        var data = JsonSerializer.Serialize(domainEvent, domainEvent.GetType(), JsonFormat.Stored);
        var customerId = domainEvent.CustomerId is "" ? null : domainEvent.CustomerId;
        var record = EventRecord.Of(changes.NewId(EventRecord.IdPrefix), type, customerId, caller.Actor, data, domainEvent.At);
        changes.Add(record);

        // Read once for each transaction. Kept longer, it would miss an endpoint that another process has just added.
        var enabled = cache.Find<IReadOnlyList<WebhookEndpoint>>("") ?? cache.Keep("", await endpoints.ListEnabledAsync(ct));
        foreach (var endpoint in enabled.Where(endpoint => endpoint.Wants(type)))
            changes.Add(WebhookDelivery.Queue(changes.NewId(WebhookDelivery.IdPrefix), endpoint.Id, record, time.Now()));
    }
}
