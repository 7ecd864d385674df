namespace Subscriptions.Domain.Schedules;

/// <summary>One delivery or trip. There is one at most for each schedule, date and time.</summary>
public abstract class Occurrence : Aggregate
{
    public string CustomerId { get; protected init; } = "";

    /// <summary>The delivery subscription or trip pass.</summary>
    public string ScheduleId { get; protected init; } = "";

    public LocalDate Date { get; protected init; }

    public LocalTime Time { get; protected init; }

    public Instant ScheduledAt { get; protected init; }

    public Instant ChangedAt { get; protected set; }

    /// <summary>Nobody has set out yet.</summary>
    public abstract bool CanBeCalledOff { get; }

    /// <summary>It has no outcome yet.</summary>
    public abstract bool IsAhead { get; }

    internal abstract void CallOff(string reason, Instant now);
}
