using MediatR;
using MimeKit;
using Subscriptions.Application.Notifications;
using Subscriptions.Application.Notifications.Mail;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Mail;

/// <summary>All mail is one lane. Its words and its PDF are made here, away from any request.</summary>
internal sealed class MailChannel(MailRepository mails, MailWriter writer, IMailCarrier carrier, PublicAddress address, ISender sender, TimeProvider time) : IOutboundChannel<QueuedMail>
{
    // Pay links need the server's address, which may not be known until it listens.
    public async Task<IReadOnlyList<string>> FindDueLanesAsync(CancellationToken ct) => address.BaseUrl is not "" && await mails.AnyDueAsync(ct) ? ["mail"] : [];

    public Task<IReadOnlyList<QueuedMail>> ClaimAsync(string lane, int limit, Duration lease, CancellationToken ct) => mails.ClaimAsync(limit, lease, ct);

    public async Task<SendOutcome> SendAsync(QueuedMail message, CancellationToken ct)
    {
        if (await sender.Send(new ComposeMailQuery(message.CustomerId, message.Cause), ct) is not { } composed)
            return new SendOutcome(SendResult.Dropped, "There is no longer cause to send it.");
        if (!MailboxAddress.TryParse(composed.Address, out var recipient))
            return new SendOutcome(SendResult.Rejected, "The customer's address is not one that mail can be sent to.");

        using var mime = writer.Write(message, recipient.Address, composed, time.GetUtcNow());
        return await carrier.SendAsync(message, mime, ct);
    }

    public Task RecordAsync(QueuedMail message, FinishedAttempt attempt, CancellationToken ct) => sender.Send(new RecordMailAttemptCommand(message.CustomerId, attempt), ct);

    public Task ReleaseAsync(IReadOnlyList<string> ids, string leaseId, CancellationToken ct) => mails.ReleaseAsync(ids, leaseId, ct);
}
