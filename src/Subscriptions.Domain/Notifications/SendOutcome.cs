namespace Subscriptions.Domain.Notifications;

public enum SendResult
{
    Sent,

    /// <summary>Worth another try.</summary>
    Failed,

    /// <summary>Refused for good.</summary>
    Rejected,

    /// <summary>Not tried, because its cause had passed.</summary>
    Dropped,
}

/// <param name="Reason">In our own words, which hold no personal data.</param>
public sealed record SendOutcome(SendResult Result, string? Reason = null)
{
    /// <summary>An HTTP or SMTP status.</summary>
    public int? StatusCode { get; init; }

    /// <summary>In the other side's words.</summary>
    public string? Answer { get; init; }

    public Duration RetryAfter { get; init; }
}

public sealed record SendAttempt(Instant At, SendResult Result, int? StatusCode, string? Reason, long Milliseconds);
