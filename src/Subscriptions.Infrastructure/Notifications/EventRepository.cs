using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications;

internal sealed class EventRepository(Session session) : Repository<EventRecord>(session), IEventRepository
{
    public async Task<IReadOnlyList<EventRecord>> ListOfCustomerAsync(string customerId, string afterId, int limit, CancellationToken ct) =>
        await Rows.AsNoTracking().Where(record => record.CustomerId == customerId).After(afterId).Take(limit).ToListAsync(ct);
}
