using Subscriptions.Application.Alerts;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

public sealed record RecordMailAttemptCommand(string CustomerId, FinishedAttempt Attempt) : ICommand<Unit>;

internal sealed class RecordMailAttemptHandler(IMailRepository mails, ICustomerRepository customers, IMailFiles files, AlertDesk alerts, TimeProvider time)
    : IRequestHandler<RecordMailAttemptCommand, Unit>
{
    public async Task<Unit> Handle(RecordMailAttemptCommand command, CancellationToken ct)
    {
        // Waits for an erasure that is under way, which may have looked for files before this mail's was written.
        await customers.LockAsync(command.CustomerId, ct);
        var (id, lease, outcome, milliseconds) = command.Attempt;
        var mail = await mails.FindAsync(id, ct);
        if (mail is null)
            files.DeleteAll(command.CustomerId);
        if (mail is null || mail.LeaseId != lease)
            return Unit.Value;

        mail.Record(outcome, milliseconds, time.Now());
        if (mail.Status == OutboundStatus.Dead)
            await alerts.RaiseDeadLetterAsync("emails", $"Mail {id} was given up on. {outcome.Reason} See GET /api/v1/emails?status=dead, then replay.", ct);

        return Unit.Value;
    }
}
