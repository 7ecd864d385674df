namespace Subscriptions.Domain.Alerts;

public enum AlertKind
{
    PaymentUnapplied,
    PaymentMismatch,
    RefundFailed,
    Dispute,
    SuspectedFraud,
    DeadLetter,
    PaymentFailed,
    GraceStarted,
    SubscriptionExpired,
    LimitReached,
}

/// <summary>Something that an operator should look at.</summary>
public sealed class Alert : Aggregate
{
    public const string IdPrefix = "alr";

    private Alert()
    {
    }

    public AlertKind Kind { get; private init; }

    /// <summary>What it is about, such as a payment's id. Each kind is raised once for a subject.</summary>
    public string Subject { get; private init; } = "";

    public string? CustomerId { get; private init; }

    public string Message { get; private init; } = "";

    public Instant CreatedAt { get; private init; }

    public Instant? AcknowledgedAt { get; private set; }

    public Actor? AcknowledgedBy { get; private set; }

    public static Alert Open(string id, AlertKind kind, string subject, string? customerId, string message, Instant now)
    {
        var alert = new Alert { Id = id, Kind = kind, Subject = subject, CustomerId = customerId, Message = message, CreatedAt = now };
        alert.Raise(new AlertRaised(customerId ?? "", id, kind, subject, message, now));
        return alert;
    }

    public void Acknowledge(Actor actor, Instant now)
    {
        if (AcknowledgedAt is null)
            (AcknowledgedAt, AcknowledgedBy) = (now, actor);
    }
}

public sealed record AlertRaised(string CustomerId, string AlertId, AlertKind Kind, string Subject, string Message, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "alert.raised";
}
