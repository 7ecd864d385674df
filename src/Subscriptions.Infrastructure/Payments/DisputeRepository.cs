using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class DisputeRepository(Session session) : Repository<Dispute>(session), IDisputeRepository
{
    public Task<Dispute?> FindAsync(string paymentId, string providerDisputeId, CancellationToken ct) =>
        Rows.FirstOrDefaultAsync(dispute => dispute.PaymentId == paymentId && dispute.ProviderDisputeId == providerDisputeId, ct);
}
