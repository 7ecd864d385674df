using System.Net;
using MailKit.Security;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Notifications.Mail;

internal sealed class SmtpSettings
{
    private const int ImplicitTlsPort = 465;

    public string? Host { get; set; }

    public int Port { get; set; } = 587;

    public string? Security { get; set; }

    public string? Username { get; set; }

    public string? Password { get; set; }

    public int TimeoutSeconds { get; set; } = 30;

    public int Concurrency { get; set; } = 2;

    public bool IsSet => Host is { Length: > 0 };

    /// <summary>TLS is required unless it is turned off in so many words, or the mail never leaves this machine.</summary>
    public SecureSocketOptions SocketOptions() => Security?.ToLowerInvariant() switch
    {
        "tls" => SecureSocketOptions.SslOnConnect,
        "starttls" => SecureSocketOptions.StartTls,
        "none" => SecureSocketOptions.None,
        null or "" when Port == ImplicitTlsPort => SecureSocketOptions.SslOnConnect,
        null or "" when Host == "localhost" || (IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address)) => SecureSocketOptions.None,
        null or "" => SecureSocketOptions.StartTls,
        _ => throw SettingChecks.Wrong("Mail__Smtp__Security", "starttls, tls or none"),
    };

    public SmtpSettings Checked()
    {
        if (Uri.CheckHostName(Host) == UriHostNameType.Unknown)
            throw SettingChecks.Wrong("Mail__Smtp__Host", "a host name or an address, without a scheme or a port");
        if (string.IsNullOrEmpty(Username) != string.IsNullOrEmpty(Password))
            throw SettingChecks.Wrong("Mail__Smtp__Password", "set together with Mail__Smtp__Username");

        Port.Within(1, IPEndPoint.MaxPort, "Mail__Smtp__Port");
        SocketOptions();
        return this;
    }

    /// <summary>Files are written one at a time, so that printing a backlog of PDFs leaves the other cores to requests.</summary>
    public LaneLimits Limits() =>
        new(IsSet ? Concurrency.Within(1, 32, "Mail__Smtp__Concurrency") : 1, TimeSpan.FromSeconds(TimeoutSeconds.Within(1, 300, "Mail__Smtp__TimeoutSeconds")));
}
