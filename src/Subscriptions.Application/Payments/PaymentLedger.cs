using Subscriptions.Application.Alerts;
using Subscriptions.Application.Billing;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Books money that has arrived, however it came.</summary>
internal sealed class PaymentLedger(IEnumerable<IInvoiceOwner> owners, AlertDesk alerts, Clock clock)
{
    public async Task ReceiveAsync(BillingAccount account, Invoice invoice, Payment payment, string? providerPaymentId, CancellationToken ct)
    {
        var mayReinstate = false;
        foreach (var owner in owners.TakeWhile(_ => invoice.Status == InvoiceStatus.Void && !mayReinstate))
            mayReinstate = await owner.CanReinstateAsync(invoice, ct);

        var status = invoice.Status;
        if (!payment.Succeed(account, invoice, providerPaymentId, mayReinstate, clock.Now))
        {
            var message = $"{payment.Money} arrived for invoice {invoice.Number}, which was {status.ToSnakeCase()}. It is on the customer's balance: leave it for later invoices, or refund it.";
            await alerts.RaiseAsync(AlertKind.PaymentUnapplied, payment.Id, payment.CustomerId, message, ct);
        }
    }
}
