namespace Subscriptions.Application.Notifications.Webhooks;

public sealed record GetWebhookEndpointQuery(string Id) : IQuery<WebhookEndpointDto>;

public sealed record ListWebhookEndpointsQuery : PagedQuery, IQuery<Page<WebhookEndpointDto>>;

internal sealed class ListWebhookEndpointsValidator : PagedQueryValidator<ListWebhookEndpointsQuery>;

internal sealed class ReadWebhookEndpointsHandler(IWebhookEndpointRepository endpoints)
    : IRequestHandler<GetWebhookEndpointQuery, WebhookEndpointDto>, IRequestHandler<ListWebhookEndpointsQuery, Page<WebhookEndpointDto>>
{
    public async Task<WebhookEndpointDto> Handle(GetWebhookEndpointQuery query, CancellationToken ct) => WebhookEndpointDto.From(await endpoints.GetLiveAsync(query.Id, ct));

    public async Task<Page<WebhookEndpointDto>> Handle(ListWebhookEndpointsQuery query, CancellationToken ct) =>
        query.PageOfFetched(await endpoints.ListAsync(query.After(), query.FetchSize(), ct), endpoint => endpoint.Id).Select(WebhookEndpointDto.From);
}
