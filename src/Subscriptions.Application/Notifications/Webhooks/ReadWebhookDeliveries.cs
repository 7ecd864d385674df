using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Webhooks;

public sealed record WebhookDeliveryDto(string EndpointId, string EventId, string EventType) : OutboundDto
{
    internal static WebhookDeliveryDto From(WebhookDelivery d) => Fill(new WebhookDeliveryDto(d.EndpointId, d.EventId, d.EventType), d);
}

public sealed record GetWebhookDeliveryQuery(string Id) : IQuery<WebhookDeliveryDto>;

public sealed record ListWebhookDeliveriesQuery : OutboundQuery, IQuery<Page<WebhookDeliveryDto>>
{
    public string? EndpointId { get; init; }

    public string? EventId { get; init; }
}

internal sealed class ListWebhookDeliveriesValidator : OutboundQueryValidator<ListWebhookDeliveriesQuery>
{
    public ListWebhookDeliveriesValidator()
    {
        RuleFor(q => q.EndpointId).Id();
        RuleFor(q => q.EventId).Id();
    }
}

/// <summary>Reads SQL, because the log is needed most when something else is down.</summary>
internal sealed class ReadWebhookDeliveriesHandler(IWebhookDeliveryRepository deliveries)
    : IRequestHandler<GetWebhookDeliveryQuery, WebhookDeliveryDto>, IRequestHandler<ListWebhookDeliveriesQuery, Page<WebhookDeliveryDto>>
{
    public async Task<WebhookDeliveryDto> Handle(GetWebhookDeliveryQuery query, CancellationToken ct) => WebhookDeliveryDto.From(await deliveries.GetAsync(query.Id, ct));

    public async Task<Page<WebhookDeliveryDto>> Handle(ListWebhookDeliveriesQuery query, CancellationToken ct)
    {
        var found = await deliveries.ListAsync(query.EndpointId, query.EventId, query.StatusFilter(), query.After(), query.FetchSize(), ct);
        return query.PageOfFetched(found, delivery => delivery.Id).Select(WebhookDeliveryDto.From);
    }
}
