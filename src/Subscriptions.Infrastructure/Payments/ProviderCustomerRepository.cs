using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class ProviderCustomerRepository(Session session) : Repository<ProviderCustomer>(session), IProviderCustomerRepository
{
    public Task<ProviderCustomer?> FindAsync(string customerId, string provider, CancellationToken ct) =>
        Rows.FirstOrDefaultAsync(link => link.CustomerId == customerId && link.Provider == provider, ct);

    public Task<ProviderCustomer?> FindByDigestAsync(string digest, CancellationToken ct) => Rows.FirstOrDefaultAsync(link => link.Digest == digest, ct);
}
