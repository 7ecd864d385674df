using System.Text.Json;
using MediatR;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.Notifications;
using Subscriptions.Application.Notifications.Webhooks;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Webhooks;

/// <summary>Each endpoint is a lane.</summary>
internal sealed class WebhookChannel(
    WebhookDeliveryRepository deliveries, WebhookEndpointRepository endpoints, EventRepository events, WebhookClient client, ISecrets secrets, ISender sender, TimeProvider time)
    : IOutboundChannel<WebhookDelivery>
{
    public Task<IReadOnlyList<string>> FindDueLanesAsync(CancellationToken ct) => deliveries.FindDueEndpointsAsync(ct);

    public async Task<IReadOnlyList<WebhookDelivery>> ClaimAsync(string lane, int limit, Duration lease, CancellationToken ct) =>
        await endpoints.GetAsync(lane, ct) is { Enabled: false, DeletedAt: null } ? [] : await deliveries.ClaimAsync(lane, limit, lease, ct);

    public async Task<SendOutcome> SendAsync(WebhookDelivery message, CancellationToken ct)
    {
        var endpoint = await endpoints.GetAsync(message.EndpointId, ct);
        if (endpoint.DeletedAt is not null)
            return new SendOutcome(SendResult.Dropped, "The endpoint was deleted.");
        if (await events.FindAsync(message.EventId, ct) is not { } record)
            return new SendOutcome(SendResult.Dropped, "The event is no longer kept.");

        var payload = JsonSerializer.Serialize(new Payload(record.Id, record.Type, record.CreatedAt, JsonElement.Parse(record.Data)), JsonFormat.Stored);
        return await client.PostAsync(endpoint.Url, record.Id, payload, endpoint.SecretsAt(time.Now()).Select(secret => secrets.Open(secret.Sealed)), ct);
    }

    public Task RecordAsync(WebhookDelivery message, FinishedAttempt attempt, CancellationToken ct) => sender.Send(new RecordWebhookAttemptCommand(attempt), ct);

    public Task ReleaseAsync(IReadOnlyList<string> ids, string leaseId, CancellationToken ct) => deliveries.ReleaseAsync(ids, leaseId, ct);

    private sealed record Payload(string Id, string Type, Instant Timestamp, JsonElement Data);
}
