using Subscriptions.Application.Alerts;
using Subscriptions.Application.Billing;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record RecordRefundOutcomeCommand(string RefundId, RefundOutcome Outcome) : ICommand<RefundDocument>;

internal sealed class RecordRefundOutcomeHandler(Accounts accounts, IRefundRepository refunds, IPaymentRepository payments, AlertDesk alerts, Caller caller, Clock clock)
    : IRequestHandler<RecordRefundOutcomeCommand, RefundDocument>
{
    public async Task<RefundDocument> Handle(RecordRefundOutcomeCommand command, CancellationToken ct)
    {
        var account = await accounts.LockAsync(await refunds.GetOwnerAsync(command.RefundId, caller, ct), ct);
        var refund = await refunds.GetAsync(command.RefundId, ct);
        refund.Identify(command.Outcome.ProviderRefundId);

        if (command.Outcome.Status == RefundStatus.Succeeded)
        {
            refund.Succeed(clock.Now);
        }
        else if (command.Outcome.Status == RefundStatus.Failed)
        {
            refund.Fail(account, await payments.GetAsync(refund.PaymentId, ct), (command.Outcome.FailureMessage ?? "").Clip(InputRules.MaxTextLength), clock.Now);
            var message = $"{refund.Provider} could not refund {refund.Money}. It is on the customer's balance: refund it from there, or leave it for later invoices.";
            await alerts.RaiseAsync(AlertKind.RefundFailed, refund.Id, refund.CustomerId, message, ct);
        }

        return RefundDocument.From(refund);
    }
}
