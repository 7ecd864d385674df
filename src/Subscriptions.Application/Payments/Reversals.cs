using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Books refunds and disputes as their provider reports them, whoever began them.</summary>
internal sealed class Reversals(
    IUnitOfWork unitOfWork, PaymentLocks locks, IRefundRepository refunds, IDisputeRepository disputes, CreditNotes notes, AlertDesk alerts, ISender sender, Caller caller, Clock clock)
{
    public Task RecordAsync(string paymentId, AfterSaleNews news, CancellationToken ct) => unitOfWork.ExecuteAsync(
        async () =>
        {
            var (account, invoice, payment) = await locks.LockAsync(paymentId, CancellationToken.None);
            await (news is RefundNews refund ? RecordRefundAsync(account, invoice, payment, refund) : RecordDisputeAsync(account, invoice, payment, (DisputeNews)news));
            return true;
        },
        ct);

    private async Task RecordRefundAsync(BillingAccount account, Invoice invoice, Payment payment, RefundNews news)
    {
        var known = await refunds.ListOfPaymentAsync(payment.Id, CancellationToken.None);
        var same = known.Where(refund => refund.Id == news.RefundId || refund.ProviderRefundId == news.Outcome.ProviderRefundId).ToList();
        foreach (var refund in same)
            await sender.Send(new RecordRefundOutcomeCommand(refund.Id, news.Outcome), CancellationToken.None);

        if (same.Count > 0 || news.Outcome.Status != RefundStatus.Succeeded)
            return;

        if (known.Any(refund => refund is { Status: RefundStatus.Pending, ProviderRefundId: null } && refund.Money == news.Amount))
            throw new UnavailableException("refund_unsettled", "A refund of ours for the same amount has no answer yet, and this may be it.");

        await TakeBackAsync(account, invoice, payment, news.Outcome.ProviderRefundId!, news.Amount, $"Refunded at {payment.Provider}");
    }

    private async Task RecordDisputeAsync(BillingAccount account, Invoice invoice, Payment payment, DisputeNews news)
    {
        var dispute = await disputes.FindAsync(payment.Id, news.ProviderDisputeId, CancellationToken.None);
        if (dispute is null)
        {
            dispute = Dispute.Open(account.Changes, payment, news.ProviderDisputeId, news.Amount ?? payment.Money, news.Reason?.Clip(InputRules.MaxNameLength), clock.Now);
            var message = $"{dispute.Money} of payment {payment.Reference} is disputed. Answer it at {payment.Provider}.";
            await alerts.RaiseAsync(AlertKind.Dispute, dispute.Id, payment.CustomerId, message, CancellationToken.None);
        }

        if (!dispute.Close(payment, news.Status, clock.Now) || news.Status != DisputeStatus.Lost)
            return;

        if (news.LossTakesMoney)
            await TakeBackAsync(account, invoice, payment, news.ProviderDisputeId, dispute.Money, "Chargeback");

        var verdict = $"The dispute over {dispute.Money} of payment {payment.Reference} is lost. The customer keeps their access unless you cancel it.";
        await alerts.RaiseAsync(AlertKind.Dispute, $"{dispute.Id}:lost", payment.CustomerId, verdict, CancellationToken.None);
    }

    /// <summary>The money is gone already. It comes off the invoice that it paid, and what is not there, off the balance where it went.</summary>
    private async Task TakeBackAsync(BillingAccount account, Invoice invoice, Payment payment, string providerId, Money? reported, string reason)
    {
        // A refund of ours counts against the payment from the moment it is asked for, and may yet be refused.
        if (reported?.MinorUnits > payment.Refundable && (await refunds.ListOfPaymentAsync(payment.Id, CancellationToken.None)).Any(refund => refund.Status == RefundStatus.Pending))
            throw new UnavailableException("refund_unsettled", "A refund of ours has no answer yet, and it decides how much is left to take back.");

        var amount = reported?.Currency == payment.Currency ? Math.Clamp(reported.Value.MinorUnits, 0, payment.Refundable) : 0;
        if (reported != new Money(amount, payment.Currency))
        {
            var message = $"{payment.Provider} took {reported} back from payment {payment.Reference}, of which {new Money(amount, payment.Currency)} could be booked. Settle the rest with the provider.";
            await alerts.RaiseAsync(AlertKind.PaymentMismatch, $"{payment.Id}:{providerId}", payment.CustomerId, message, CancellationToken.None);
        }

        var onInvoice = payment.Applied ? Math.Min(await notes.CreditableAsync(invoice, CancellationToken.None), invoice.AmountPaid - invoice.AmountRefunded) : 0;
        var credited = Math.Min(amount, onInvoice);
        if (credited > 0)
        {
            var note = account.Credit(invoice, new CreditRequest(credited, CreditCause.Provider, reason, caller.Actor), credited, clock.Now);
            Refund.Record(account.Changes, payment, credited, note.Id, providerId, clock.Now);
        }

        if (amount > credited)
        {
            var refund = Refund.Record(account.Changes, payment, amount - credited, creditNoteId: null, providerId, clock.Now);
            account.PayOut(refund.Money, refund.Id, clock.Now);
        }
    }
}
