namespace Subscriptions.Domain.Notifications;

public enum MailKind
{
    TrialEnding,
    RenewalComing,
    Invoice,
    Receipt,
    PaymentFailed,
    GraceReminder,
    SubscriptionExpired,
    CreditsExpiring,
}

/// <summary>Why a mail is sent.</summary>
/// <param name="AboutId">An invoice, a subscription or a lot of credits.</param>
/// <param name="Deadline">The instant that it warns of. From then on it is too late to send.</param>
/// <param name="Price">The price that a reminder was meant for.</param>
public sealed record MailCause(MailKind Kind, string AboutId, Instant? Deadline = null, string? Price = null);

/// <summary>A mail to a customer. It holds ids alone: the address and the words are looked up when it is sent.</summary>
public sealed class QueuedMail : OutboundMessage
{
    public const string IdPrefix = "mail";

    private QueuedMail()
    {
    }

    public string CustomerId { get; private init; } = "";

    public MailCause Cause { get; private init; } = null!;

    public static QueuedMail Queue(string id, string customerId, MailCause cause, Instant now, Instant realNow)
    {
        var mail = new QueuedMail { Id = id, CustomerId = customerId, Cause = cause, CreatedAt = now };
        mail.Enqueue(realNow);
        return mail;
    }
}
