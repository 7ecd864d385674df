using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Books what a provider says of an attempt. Callback, webhook and reconciliation all end here, in any order and any number of times.</summary>
public sealed record RecordPaymentOutcomeCommand(string PaymentId, PaymentOutcome Outcome) : ICommand<PaymentDocument>;

internal sealed class RecordPaymentOutcomeHandler(
    PaymentLocks locks, IPaymentRepository payments, PaymentLedger ledger, PaymentGuard guard, IRecurringSales recurring, AlertDesk alerts, IUnitOfWork unitOfWork,
    ISecrets secrets, Clock clock)
    : IRequestHandler<RecordPaymentOutcomeCommand, PaymentDocument>
{
    public async Task<PaymentDocument> Handle(RecordPaymentOutcomeCommand command, CancellationToken ct)
    {
        var (account, invoice, payment) = await locks.LockAsync(command.PaymentId, ct);
        payment.Identify(command.Outcome.ProviderReference);
        foreach (var outcome in command.Outcome.Further.Prepend(command.Outcome))
        {
            if (outcome.Status == PaymentStatus.Succeeded)
                await SucceedAsync(account, invoice, payment, outcome, ct);
            else if (outcome.Status == PaymentStatus.Failed && payment.Status != PaymentStatus.Succeeded)
                await FailAsync(account, invoice, payment, outcome, ct);
            else if (outcome.Status == PaymentStatus.Expired)
                payment.Expire(invoice, clock.Now);
        }

        return PaymentDocument.From(payment);
    }

    private async Task FailAsync(BillingAccount account, Invoice invoice, Payment payment, PaymentOutcome outcome, CancellationToken ct)
    {
        // One checkout can see many cards declined, and each counts.
        if (payment.Status == PaymentStatus.Pending || outcome.DeclineId is not null)
            await guard.CountDeclineAsync(payment.CustomerId, outcome.DeclineId ?? payment.Id, ct);

        var (code, message) = (outcome.FailureCode ?? "declined", outcome.FailureMessage ?? "");
        payment.Fail(account, invoice, code.Clip(InputRules.MaxKeyLength), message.Clip(InputRules.MaxTextLength), clock.Now);
    }

    private async Task SucceedAsync(BillingAccount account, Invoice invoice, Payment payment, PaymentOutcome outcome, CancellationToken ct)
    {
        var attempts = await payments.ListOfInvoiceAsync(invoice.Id, ct);
        if (attempts.Any(known => known.Status == PaymentStatus.Succeeded && known.Provider == payment.Provider && known.ProviderPaymentId == outcome.ProviderPaymentId))
            return;

        // Money that a provider names only by its checkout cannot be told from what that checkout has brought already.
        if (payment is { Status: PaymentStatus.Succeeded, Method: PaymentMethod.Checkout, ProviderReference: { } checkout }
            && (checkout == payment.ProviderPaymentId || checkout == outcome.ProviderPaymentId))
        {
            return;
        }

        if (outcome.Amount != payment.Money)
        {
            var message = $"{payment.Provider} reports {outcome.Amount?.ToString() ?? "an unreadable amount"} for payment {payment.Reference}, which was for {payment.Money}. Nothing was booked: settle it with the provider.";
            await alerts.RaiseAsync(AlertKind.PaymentMismatch, payment.Id, payment.CustomerId, message, ct);
            return;
        }

        if (payment.Status == PaymentStatus.Succeeded)
            payment = payment.Repeat(account.Changes, clock.Now);
        else if (outcome.Method is { } method && payment.Method == PaymentMethod.Checkout)
            account.Customer.SaveMethod(method.Seal(payment.Provider, secrets, clock.Now), clock.Now);

        payment.NameMethod(outcome.Method?.Label);
        await ledger.ReceiveAsync(account, invoice, payment, outcome.ProviderPaymentId, ct);
        await unitOfWork.SaveChangesAsync(ct);
        if (outcome.ProviderSubscriptionId is { } begun)
            await recurring.BeginAsync(payment, begun, ct);
    }
}
