namespace Subscriptions.Application.Notifications.Mail;

/// <summary>Sends a mail again now, to the customer's present address, if its cause still holds.</summary>
public sealed record ReplayMailCommand(string Id) : ICommand<MailDto>;

public sealed record ReplayDeadMailCommand : ICommand<ReplayResult>;

internal sealed class ReplayMailHandler(IMailRepository mails, TimeProvider time) : IRequestHandler<ReplayMailCommand, MailDto>, IRequestHandler<ReplayDeadMailCommand, ReplayResult>
{
    public async Task<MailDto> Handle(ReplayMailCommand command, CancellationToken ct)
    {
        var mail = await mails.FindAsync(command.Id, ct) ?? throw new NotFoundException("email", command.Id);
        mail.Enqueue(time.Now());
        return MailDto.From(mail);
    }

    public Task<ReplayResult> Handle(ReplayDeadMailCommand command, CancellationToken ct) => ReplayResult.OfAsync(limit => mails.ListDeadAsync(limit, ct), time.Now());
}
