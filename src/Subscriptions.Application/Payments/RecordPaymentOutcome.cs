using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Books what a provider says of an attempt. Callback, webhook and reconciliation all end here, in any order and any number of times.</summary>
public sealed record RecordPaymentOutcomeCommand(string PaymentId, PaymentOutcome Outcome) : ICommand<PaymentDocument>;

internal sealed class RecordPaymentOutcomeHandler(PaymentLocks locks, PaymentLedger ledger, AlertDesk alerts, ISecrets secrets, Clock clock)
    : IRequestHandler<RecordPaymentOutcomeCommand, PaymentDocument>
{
    public async Task<PaymentDocument> Handle(RecordPaymentOutcomeCommand command, CancellationToken ct)
    {
        var (account, invoice, payment) = await locks.LockAsync(command.PaymentId, ct);
        var outcome = command.Outcome;
        payment.Identify(outcome.ProviderReference);

        if (outcome.Status == PaymentStatus.Succeeded && payment.Status != PaymentStatus.Succeeded)
            await SucceedAsync(account, invoice, payment, outcome, ct);
        else if (outcome.Status == PaymentStatus.Failed)
            payment.Fail(account, invoice, Clip(outcome.FailureCode ?? "declined", InputRules.MaxKeyLength), Clip(outcome.FailureMessage ?? "", InputRules.MaxTextLength), clock.Now);
        else if (outcome.Status == PaymentStatus.Expired)
            payment.Expire(invoice, clock.Now);

        return PaymentDocument.From(payment);
    }

    private async Task SucceedAsync(BillingAccount account, Invoice invoice, Payment payment, PaymentOutcome outcome, CancellationToken ct)
    {
        if (outcome.Amount != payment.Money)
        {
            var message = $"{payment.Provider} reports {outcome.Amount} for payment {payment.Reference}, which was for {payment.Money}. Nothing was booked: settle it with the provider.";
            await alerts.RaiseAsync(AlertKind.PaymentMismatch, payment.Id, payment.CustomerId, message, ct);
            return;
        }

        if (outcome.Method is { } method)
            account.Customer.SaveMethod(new SavedMethod(payment.Provider, secrets.Seal(method.Token), method.Label, clock.Now), clock.Now);

        await ledger.ReceiveAsync(account, invoice, payment, outcome.ProviderPaymentId, ct);
    }

    private static string Clip(string text, int length) => text.Length <= length ? text : text[..length];
}
