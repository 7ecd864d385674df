using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Gives money back for a paid invoice, to the balance or to the payments that brought it.</summary>
internal sealed class CreditNotes(IInvoiceRepository invoices, IPaymentRepository payments, Clock clock)
{
    /// <summary>What a plan change already put on the balance cannot be given back a second time.</summary>
    public async Task<long> CreditableAsync(Invoice invoice, CancellationToken ct) =>
        Math.Clamp(await invoices.NetPaidAsync(invoice.SubscriptionId, invoice.Currency, ct), 0, invoice.Creditable);

    /// <param name="refund">What payments cannot take, because the balance had paid it, returns to the balance.</param>
    public async Task<CreditNote> IssueAsync(BillingAccount account, Invoice invoice, CreditRequest request, bool refund, CancellationToken ct)
    {
        var shares = refund
            ? Share(Math.Min(request.Amount, invoice.AmountPaid - invoice.AmountRefunded), await payments.ListOfInvoiceAsync(invoice.Id, ct))
            : [];
        var note = account.Credit(invoice, request, shares.Sum(share => share.Amount), clock.Now);
        foreach (var (payment, amount) in shares)
            Refund.Start(account.Changes, payment, amount, note.Id, clock.Now);

        return note;
    }

    /// <summary>Spreads as much of the amount as fits over the payments, in their order.</summary>
    public static List<(Payment Payment, long Amount)> Share(long amount, IEnumerable<Payment> payments)
    {
        List<(Payment, long)> shares = [];
        foreach (var payment in payments.Where(payment => payment.Refundable > 0).TakeWhile(_ => amount > 0))
        {
            var share = Math.Min(amount, payment.Refundable);
            shares.Add((payment, share));
            amount -= share;
        }

        return shares;
    }
}
