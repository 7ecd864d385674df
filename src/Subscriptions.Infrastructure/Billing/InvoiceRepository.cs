using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Billing;

internal sealed class InvoiceRepository(Session session) : OwnedRepository<Invoice>(session), IInvoiceRepository
{
    private static readonly Finder<Invoice> Open = new((invoice, customerId) => invoice.CustomerId == customerId && invoice.Status == InvoiceStatus.Open);

    public Task<IReadOnlyList<Invoice>> ListOpenAsync(string customerId, CancellationToken ct) =>
        ListAsync(Open, customerId, ct);

    public async Task<long> NetPaidAsync(string subscriptionId, Currency currency, CancellationToken ct) =>
        await Rows.Where(invoice => invoice.SubscriptionId == subscriptionId && invoice.Currency == currency && invoice.Status == InvoiceStatus.Paid)
            .SumAsync(invoice => (long?)(invoice.Total - invoice.AmountCredited), ct) ?? 0;

    public Task<IReadOnlyList<DueItem>> FindChargesDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(Invoice.NextChargeAt), nameof(Invoice.Id), now, limit, ct);
}
