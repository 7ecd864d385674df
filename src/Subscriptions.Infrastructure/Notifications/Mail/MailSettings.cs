using MimeKit;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Notifications.Mail;

/// <summary>The <c>Mail</c> section of the configuration.</summary>
internal sealed class MailSettings
{
    public const string Section = "Mail";

    public bool Enabled { get; set; } = true;

    /// <summary>With commas between.</summary>
    public string? DisabledKinds { get; set; }

    public string? From { get; set; }

    public int TrialReminderDays { get; set; } = 3;

    public int RenewalReminderDays { get; set; } = 7;

    public string? TemplateFolder { get; set; }

    public int KeepFiles { get; set; } = 1000;

    public SmtpSettings Smtp { get; set; } = new();

    public MailPolicy Policy()
    {
        var kinds = Enum.GetValues<MailKind>().ToDictionary(kind => kind.ToSnakeCase());
        var off = DisabledKinds.Entries();
        if (!off.All(kinds.ContainsKey))
            throw SettingChecks.Wrong("Mail__DisabledKinds", $"some of these, with commas between: {string.Join(", ", kinds.Keys)}");

        return new MailPolicy(
            kinds.Where(kind => Enabled && !off.Contains(kind.Key)).Select(kind => kind.Value).ToHashSet(),
            TrialReminderDays.Within(1, 90, "Mail__TrialReminderDays"),
            RenewalReminderDays.Within(1, 90, "Mail__RenewalReminderDays"));
    }

    public int FilesToKeep() => KeepFiles.Within(1, 100_000, "Mail__KeepFiles");

    public MailboxAddress Sender(SellerSettings seller)
    {
        var isGiven = From is { Length: > 0 };
        if (MailboxAddress.TryParse((isGiven ? From : seller.Email) ?? "", out var sender) && sender.Domain is not "")
            return new MailboxAddress(string.IsNullOrEmpty(sender.Name) ? seller.Name : sender.Name, sender.Address);

        // A file needs no real sender.
        return isGiven || Smtp.IsSet
            ? throw SettingChecks.Wrong("Mail__From", "the address that mail is sent from, such as billing@example.com")
            : new MailboxAddress(seller.Name, "billing@localhost");
    }
}
