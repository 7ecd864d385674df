namespace Subscriptions.Application.Notifications.Webhooks;

/// <summary>Sends a delivery again now, whatever became of it.</summary>
public sealed record ReplayWebhookCommand(string DeliveryId) : ICommand<WebhookDeliveryDto>;

public sealed record ReplayDeadWebhooksCommand(string EndpointId) : ICommand<ReplayResult>;

internal sealed class ReplayWebhooksHandler(IWebhookEndpointRepository endpoints, IWebhookDeliveryRepository deliveries, TimeProvider time)
    : IRequestHandler<ReplayWebhookCommand, WebhookDeliveryDto>, IRequestHandler<ReplayDeadWebhooksCommand, ReplayResult>
{
    public async Task<WebhookDeliveryDto> Handle(ReplayWebhookCommand command, CancellationToken ct)
    {
        var delivery = await deliveries.GetAsync(command.DeliveryId, ct);
        (await endpoints.GetAsync(delivery.EndpointId, ct)).EnsureEnabled();
        delivery.Enqueue(time.Now());
        return WebhookDeliveryDto.From(delivery);
    }

    public async Task<ReplayResult> Handle(ReplayDeadWebhooksCommand command, CancellationToken ct)
    {
        (await endpoints.GetLiveAsync(command.EndpointId, ct)).EnsureEnabled();
        return await ReplayResult.OfAsync(limit => deliveries.ListDeadAsync(command.EndpointId, limit, ct), time.Now());
    }
}
