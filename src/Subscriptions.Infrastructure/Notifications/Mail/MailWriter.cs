using MimeKit;
using Subscriptions.Application.Notifications.Mail;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Mail;

/// <summary>Puts a mail's words, headers and PDF into one MIME message.</summary>
internal sealed class MailWriter(MailTemplates templates, MailboxAddress sender)
{
    public MimeMessage Write(QueuedMail mail, string address, ComposedMail composed, DateTimeOffset now)
    {
        var words = templates.Render(mail.Cause.Kind, composed.Facts);
        var body = new BodyBuilder { TextBody = words.Text, HtmlBody = words.Html };
        if (composed.Attachment is { } pdf)
            body.Attachments.Add($"{pdf.Number}.pdf", pdf.Content, new ContentType("application", "pdf"));

        // A retry keeps its id, so a mailbox can tell that it is the same mail. Sending it again on purpose makes a new one.
        var copy = mail.Attempts.Count(attempt => attempt.Result == SendResult.Sent);
        var message = new MimeMessage { Subject = HeaderText(words.Subject), Date = now, MessageId = $"{mail.Id}.{copy}@{sender.Domain}", Body = body.ToMessageBody() };
        message.From.Add(sender.Clone());
        message.To.Add(new MailboxAddress(HeaderText(composed.Facts.CustomerName!), address));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        message.Prepare(EncodingConstraint.SevenBit);
        return message;
    }

    /// <summary>Mail readers decode whatever starts with "=?", which would let a name smuggle in other characters.</summary>
    private static string HeaderText(string text) => text.ReplaceLineEndings(" ").Replace("=?", "= ?", StringComparison.Ordinal);
}
