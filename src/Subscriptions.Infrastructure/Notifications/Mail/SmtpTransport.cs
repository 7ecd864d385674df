using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Mail;

internal sealed class SmtpTransport(SmtpSettings settings) : IMailCarrier
{
    public async Task<SendOutcome> SendAsync(QueuedMail mail, MimeMessage message, CancellationToken ct)
    {
        using var client = new SmtpClient { Timeout = Timeout.Infinite };
        try
        {
            await client.ConnectAsync(settings.Host!, settings.Port, settings.SocketOptions(), ct);
            if (settings.Username is { Length: > 0 } user)
                await client.AuthenticateAsync(user, settings.Password!, ct);

            await client.SendAsync(message, ct);
        }
        catch (SmtpCommandException refusal)
        {
            // A refused sender or login is ours to mend, and the mail should still be waiting when we have.
            var isFinal = (int)refusal.StatusCode >= 500 && refusal.ErrorCode is SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted;
            return new SendOutcome(isFinal ? SendResult.Rejected : SendResult.Failed, $"The SMTP server answered {(int)refusal.StatusCode}.")
            {
                StatusCode = (int)refusal.StatusCode,
                Answer = refusal.Message,
            };
        }
        catch (Exception error) when (IsConnectionFailure(error) && !ct.IsCancellationRequested)
        {
            var reason = error is AuthenticationException or ServiceNotAuthenticatedException ? "The SMTP server refused the login." : "The connection to the SMTP server failed.";
            return new SendOutcome(SendResult.Failed, reason) { Answer = error.Message };
        }

        // The server has the mail, so a failed goodbye must not send it again.
        await client.DisconnectAsync(quit: true, ct).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new SendOutcome(SendResult.Sent);
    }

    /// <summary>MailKit says "not supported" of a server that lacks STARTTLS or a login.</summary>
    private static bool IsConnectionFailure(Exception error) =>
        error is IOException or SocketException or ProtocolException or SslHandshakeException or AuthenticationException or ServiceNotAuthenticatedException
            or ServiceNotConnectedException or NotSupportedException or TimeoutException;
}
