using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Lifecycle;

internal sealed class CatalogUsageStore(Session session) : ICatalogUsage
{
    public async Task<bool> HasSubscribersAsync(IReadOnlyCollection<string> products, CancellationToken ct)
    {
        foreach (var product in products)
        {
            if (await session.Set<Subscription>().AnyAsync(subscription => subscription.Product == product, ct))
                return true;
        }

        return false;
    }
}
