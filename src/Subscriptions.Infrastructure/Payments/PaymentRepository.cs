using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class PaymentRepository(Session session) : OwnedRepository<Payment>(session), IPaymentRepository
{
    private static readonly Finder<Payment> OfInvoice = new((payment, invoiceId) => payment.InvoiceId == invoiceId);

    public Task<IReadOnlyList<Payment>> ListOfInvoiceAsync(string invoiceId, CancellationToken ct) => ListAsync(OfInvoice, invoiceId, ct);

    public async Task<Payment?> FindByCluesAsync(string provider, PaymentClues clues, CancellationToken ct)
    {
        var ofProvider = Rows.Where(payment => payment.Provider == provider).OrderBy(payment => payment.Id);
        var found = clues.ProviderPaymentId is null ? null : await ofProvider.FirstOrDefaultAsync(payment => payment.ProviderPaymentId == clues.ProviderPaymentId, ct);
        found ??= clues.ProviderReference is null ? null : await ofProvider.FirstOrDefaultAsync(payment => payment.ProviderReference == clues.ProviderReference, ct);
        return found ?? (InputRules.IsId(clues.PaymentId) ? await ofProvider.FirstOrDefaultAsync(payment => payment.Id == clues.PaymentId, ct) : null);
    }

    public async Task<IReadOnlyList<Payment>> ListRefundableAsync(string customerId, Currency currency, int limit, CancellationToken ct) =>
        await Rows.Where(payment => payment.CustomerId == customerId && payment.Currency == currency && payment.Status == PaymentStatus.Succeeded && payment.AmountRefunded < payment.Amount)
            .NewestBefore(null).Take(limit).ToListAsync(ct);

    public Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(Payment.CheckAt), nameof(Payment.Id), now, limit, ct);
}
