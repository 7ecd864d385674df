using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Entitlements;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Entitlements;

internal sealed class SaleRepository(Session session) : ISaleRepository
{
    public Task<Sale?> FindByReferenceAsync(string customerId, string reference, CancellationToken ct) =>
        session.Set<Sale>().FirstOrDefaultAsync(sale => sale.CustomerId == customerId && sale.Reference == reference, ct);
}
