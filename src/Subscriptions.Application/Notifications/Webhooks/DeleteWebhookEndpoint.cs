namespace Subscriptions.Application.Notifications.Webhooks;

/// <summary>Its pending deliveries are dropped as they come due.</summary>
public sealed record DeleteWebhookEndpointCommand(string Id) : ICommand<WebhookEndpointDto>;

internal sealed class DeleteWebhookEndpointHandler(IWebhookEndpointRepository endpoints, Clock clock) : IRequestHandler<DeleteWebhookEndpointCommand, WebhookEndpointDto>
{
    public async Task<WebhookEndpointDto> Handle(DeleteWebhookEndpointCommand command, CancellationToken ct)
    {
        var endpoint = await endpoints.GetLiveAsync(command.Id, ct);
        endpoint.Delete(clock.Now);
        return WebhookEndpointDto.From(endpoint);
    }
}
