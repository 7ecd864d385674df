using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications.Webhooks;

internal sealed class WebhookEndpointRepository(Session session) : Repository<WebhookEndpoint>(session), IWebhookEndpointRepository
{
    private static readonly CompiledQuery<bool, WebhookEndpoint> ByState = new((db, isEnabled) => db.Set<WebhookEndpoint>().AsNoTracking().Where(endpoint => endpoint.Enabled == isEnabled));

    public async Task<IReadOnlyList<WebhookEndpoint>> ListEnabledAsync(CancellationToken ct) => await ByState.RunAsync(Session, true, ct);

    public async Task<IReadOnlyList<WebhookEndpoint>> ListAsync(string? beforeId, int limit, CancellationToken ct) =>
        await Rows.Where(endpoint => endpoint.DeletedAt == null).NewestBefore(beforeId).Take(limit).ToListAsync(ct);

    public async Task<int> LockAndCountAsync(CancellationToken ct)
    {
        await Session.LockNameAsync("webhook-endpoints", ct);
        return await Rows.CountAsync(endpoint => endpoint.DeletedAt == null, ct);
    }
}
