namespace Subscriptions.Domain.Notifications;

/// <summary>One event for one endpoint. The payload is made from the event at each try, so there is no copy to erase.</summary>
public sealed class WebhookDelivery : OutboundMessage
{
    public const string IdPrefix = "whd";

    private WebhookDelivery()
    {
    }

    public string EndpointId { get; private init; } = "";

    public string EventId { get; private init; } = "";

    public string EventType { get; private init; } = "";

    public static WebhookDelivery Queue(string id, string endpointId, EventRecord record, Instant realNow)
    {
        var delivery = new WebhookDelivery { Id = id, EndpointId = endpointId, EventId = record.Id, EventType = record.Type, CreatedAt = record.CreatedAt };
        delivery.Enqueue(realNow);
        return delivery;
    }
}
