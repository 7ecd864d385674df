using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Webhooks;

/// <summary>Queues one event for one endpoint, whatever its filters.</summary>
/// <param name="EventId">A past event, such as one from while the endpoint was disabled. Null sends a <c>webhook.test</c>.</param>
public sealed record SendWebhookCommand(string EndpointId, string? EventId = null) : ICommand<WebhookDeliveryDto>
{
    public const string TestEvent = "webhook.test";
}

internal sealed class SendWebhookHandler(IWebhookEndpointRepository endpoints, IEventRepository events, IChangeSet changes, Caller caller, Clock clock, TimeProvider time)
    : IRequestHandler<SendWebhookCommand, WebhookDeliveryDto>
{
    public async Task<WebhookDeliveryDto> Handle(SendWebhookCommand command, CancellationToken ct)
    {
        var endpoint = await endpoints.GetLiveAsync(command.EndpointId, ct);
        endpoint.EnsureEnabled();
        var record = command.EventId is { } id ? await events.FindAsync(id, ct) ?? throw new NotFoundException("event", id) : RecordTest();
        var delivery = WebhookDelivery.Queue(changes.NewId(WebhookDelivery.IdPrefix), endpoint.Id, record, time.Now());
        changes.Add(delivery);
        return WebhookDeliveryDto.From(delivery);
    }

    private EventRecord RecordTest()
    {
        var record = EventRecord.Of(changes.NewId(EventRecord.IdPrefix), SendWebhookCommand.TestEvent, customerId: null, caller.Actor, "{}", clock.Now);
        changes.Add(record);
        return record;
    }
}
