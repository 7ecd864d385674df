using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

internal sealed class PaymentLocks(Accounts accounts, IPaymentRepository payments, Caller caller)
{
    /// <summary>Loads the payment and its invoice under their customer's lock.</summary>
    public async Task<(BillingAccount Account, Invoice Invoice, Payment Payment)> LockAsync(string paymentId, CancellationToken ct)
    {
        await accounts.LockAsync(await payments.GetOwnerAsync(paymentId, caller, ct), ct);
        var payment = await payments.GetAsync(paymentId, ct);
        var (account, invoice) = await accounts.LockInvoiceAsync(payment.InvoiceId, ct);
        return (account, invoice, payment);
    }
}
