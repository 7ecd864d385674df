using MimeKit;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Mail;

internal interface IMailCarrier
{
    Task<SendOutcome> SendAsync(QueuedMail mail, MimeMessage message, CancellationToken ct);
}
