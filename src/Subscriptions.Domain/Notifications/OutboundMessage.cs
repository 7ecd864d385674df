namespace Subscriptions.Domain.Notifications;

public enum OutboundStatus
{
    Pending,
    Sent,

    /// <summary>Given up on, until an operator replays it.</summary>
    Dead,

    /// <summary>No longer worth sending.</summary>
    Dropped,
}

/// <summary>A webhook or a mail on its way out. Its tries are timed by real time, which a sandbox does not move.</summary>
public abstract class OutboundMessage : Aggregate
{
    private const int MostLogged = 20;
    private const int MaxAnswerLength = 500;

    private static readonly Duration LongestWait = Duration.FromHours(24);

    private static readonly Duration[] Waits =
    [
        Duration.FromSeconds(5), Duration.FromSeconds(30), Duration.FromMinutes(5), Duration.FromMinutes(30),
        Duration.FromHours(2), Duration.FromHours(5), Duration.FromHours(10), LongestWait, LongestWait,
    ];

    public OutboundStatus Status { get; private set; }

    /// <summary>Failed tries since it was queued or replayed.</summary>
    public int Failures { get; private set; }

    /// <summary>The end of a back-off or a lease. Null unless it is pending.</summary>
    public Instant? NextAttemptAt { get; private set; }

    public string? LeaseId { get; private set; }

    public IReadOnlyList<SendAttempt> Attempts { get; private set; } = [];

    /// <summary>What the other side said to the last try, if that failed. It is apart from the log because it may quote personal data.</summary>
    public string? LastAnswer { get; private set; }

    /// <summary>In billing time.</summary>
    public Instant CreatedAt { get; protected init; }

    public Instant? FinishedAt { get; private set; }

    /// <summary>Puts it in line with a full set of tries. The outcome of a try that is under way no longer counts.</summary>
    public void Enqueue(Instant realNow) => (Status, Failures, NextAttemptAt, LeaseId, FinishedAt) = (OutboundStatus.Pending, 0, realNow.ToWholeSeconds(), null, null);

    public void Record(SendOutcome outcome, long milliseconds, Instant realNow)
    {
        var now = realNow.ToWholeSeconds();
        Attempts = [.. Attempts.TakeLast(MostLogged - 1), new SendAttempt(now, outcome.Result, outcome.StatusCode, outcome.Reason, milliseconds)];
        LastAnswer = outcome.Answer is { } answer ? string.Concat(answer.EnumerateRunes().Take(MaxAnswerLength).Select(rune => rune.Value < ' ' ? " " : rune.ToString())) : null;
        Failures += outcome.Result is SendResult.Failed or SendResult.Rejected ? 1 : 0;
        Status = outcome.Result switch
        {
            SendResult.Sent => OutboundStatus.Sent,
            SendResult.Dropped => OutboundStatus.Dropped,
            SendResult.Failed when Failures <= Waits.Length => OutboundStatus.Pending,
            _ => OutboundStatus.Dead,
        };
        LeaseId = null;
        NextAttemptAt = Status == OutboundStatus.Pending ? (now + WaitAfter(outcome)).ToWholeSeconds() : null;
        FinishedAt = Status == OutboundStatus.Pending ? null : now;
    }

    private Duration WaitAfter(SendOutcome outcome)
    {
        // The id ends at random, so messages that failed together do not all come back together.
        var spread = Waits[Failures - 1] * (1 + (Id[^1] % 10 / 100.0));
        return Duration.Max(spread, Duration.Min(outcome.RetryAfter, LongestWait));
    }
}
