using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications.Webhooks;

internal sealed class WebhookDeliveryRepository(Session session, IUnitOfWork unitOfWork, TimeProvider time)
    : OutboundRepository<WebhookDelivery>(session, unitOfWork, time), IWebhookDeliveryRepository
{
    /// <summary>A disabled endpoint's deliveries wait. A deleted one's come due, to be dropped.</summary>
    public async Task<IReadOnlyList<string>> FindDueEndpointsAsync(CancellationToken ct)
    {
        var (now, deliveries) = (Now, Rows);
        return await Session.Set<WebhookEndpoint>()
            .Where(endpoint => endpoint.Enabled || endpoint.DeletedAt != null)
            .Where(endpoint => deliveries.Where(delivery => delivery.EndpointId == endpoint.Id && delivery.NextAttemptAt != null).Min(delivery => delivery.NextAttemptAt) <= now)
            .Select(endpoint => endpoint.Id).ToListAsync(ct);
    }

    public Task<IReadOnlyList<WebhookDelivery>> ClaimAsync(string endpointId, int limit, Duration lease, CancellationToken ct) => ClaimAsync(To(endpointId), limit, lease, ct);

    public Task<IReadOnlyList<WebhookDelivery>> ListAsync(string? endpointId, string? eventId, OutboundStatus? status, string? beforeId, int limit, CancellationToken ct)
    {
        var rows = endpointId is null ? Rows : To(endpointId);
        return PageAsync(eventId is null ? rows : rows.Where(delivery => delivery.EventId == eventId), status, beforeId, limit, ct);
    }

    public Task<IReadOnlyList<WebhookDelivery>> ListDeadAsync(string endpointId, int limit, CancellationToken ct) => OldestDeadAsync(To(endpointId), limit, ct);

    public Task EraseAnswersAsync(string customerId, CancellationToken ct)
    {
        var eventIds = Session.Writing.Set<EventRecord>().Where(record => record.CustomerId == customerId).Select(record => record.Id);
        return Rows.Where(delivery => eventIds.Contains(delivery.EventId) && delivery.LastAnswer != null)
            .ExecuteUpdateAsync(set => set.SetProperty(delivery => delivery.LastAnswer, (string?)null), ct);
    }

    private IQueryable<WebhookDelivery> To(string endpointId) => Rows.Where(delivery => delivery.EndpointId == endpointId);
}
