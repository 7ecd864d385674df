namespace Subscriptions.Domain.Schedules;

public enum ScheduleStatus
{
    Canceled,
    Expired,
    Unpaid,
    Paused,
    Active,
}

public enum ScheduleChange
{
    Created,
    Activated,
    Paused,
    Resumed,
    Skipped,
    SkipUndone,
    Rescheduled,
    Updated,
    Canceled,
    Expired,
}

/// <summary>What delivery subscriptions and trip passes share: a timetable, worked through one local day at a time.</summary>
public abstract class ScheduledService : Aggregate
{
    public string CustomerId { get; protected init; } = "";

    public DateTimeZone TimeZone { get; protected init; } = DateTimeZone.Utc;

    public Timetable Timetable { get; protected set; } = null!;

    /// <summary>How long before its time today's delivery or trip can still be changed.</summary>
    public int CutOffMinutes { get; protected init; }

    public ScheduleStatus Status { get; protected set; }

    /// <summary>The last local day that has begun.</summary>
    public LocalDate Day { get; protected set; }

    /// <summary>The times of that day that are dealt with: created, or too close when the schedule was made.</summary>
    public IReadOnlyList<LocalTime> HandledTimes { get; protected set; } = [];

    public Instant CreatedAt { get; protected init; }

    public bool HasEnded => Status is ScheduleStatus.Canceled or ScheduleStatus.Expired;

    protected Instant NextDayAt => LocalDate.Max(Day.PlusDays(1), Timetable.Start).StartIn(TimeZone);

    public Instant InstantOf(LocalDate date, LocalTime time) => date.At(time).InstantIn(TimeZone);

    /// <summary>The wanted dates and times that have not been created yet, up to and including a date.</summary>
    public IEnumerable<LocalDateTime> NotYetCreated(LocalDate until, Instant now) =>
        from date in Timetable.Days(Day, HasEnded ? Day.PlusDays(-1) : until)
        from time in date == Day ? OpenToday(now) : Timetable.WantedOn(date)
        select date.At(time);

    public void Pause(Pause pause, IEnumerable<Occurrence> today, Instant now) =>
        Change(ScheduleChange.Paused, Timetable.WithPause(pause, now.DateIn(TimeZone)), today, now);

    public void EndPause(LocalDate? from, Instant now) => Change(ScheduleChange.Resumed, Timetable.WithoutPause(from, now.DateIn(TimeZone)), [], now);

    public void Skip(LocalDate date, IEnumerable<Occurrence> today, Instant now) =>
        Change(ScheduleChange.Skipped, Timetable.WithSkip(date, now.DateIn(TimeZone)), today, now);

    public void UndoSkip(LocalDate date, Instant now) => Change(ScheduleChange.SkipUndone, Timetable.WithoutSkip(date, now.DateIn(TimeZone)), [], now);

    /// <param name="from">By default, tomorrow.</param>
    public void Reschedule(Recurrence recurrence, LocalDate? from, Instant now)
    {
        var today = now.DateIn(TimeZone);
        Change(ScheduleChange.Rescheduled, Timetable.WithRecurrence(recurrence, from ?? today.PlusDays(1), today), [], now);
    }

    public void EnsureBeforeCutOff(Occurrence occurrence, Instant now)
    {
        if (IsPastCutOff(occurrence.ScheduledAt, now))
            throw PastCutOff();
    }

    protected abstract void Announce(ScheduleChange change, Instant now);

    protected void Begin(Instant now)
    {
        Day = now.DateIn(TimeZone);
        if (Timetable.Start < Day)
            throw new DomainException("start_in_the_past", $"The start is before today, {Day:R}, in {TimeZone.Id}. Start today or later.");

        HandledTimes = [.. Timetable.ScheduledOn(Day).Where(time => IsPastCutOff(InstantOf(Day, time), now))];
    }

    protected void BeginNextDay() => (Day, HandledTimes) = (LocalDate.Max(Day.PlusDays(1), Timetable.Start), []);

    /// <summary>Today's wanted times that can still be added.</summary>
    protected IEnumerable<LocalTime> OpenToday(Instant now) =>
        Timetable.WantedOn(Day).Except(HandledTimes).Where(time => !IsPastCutOff(InstantOf(Day, time), now));

    protected void MarkHandled(LocalTime time) => HandledTimes = [.. HandledTimes, time];

    protected bool IsPastCutOff(Instant scheduledAt, Instant now) => now > scheduledAt - Duration.FromMinutes(CutOffMinutes);

    protected void SetStatus(ScheduleStatus status, Instant now)
    {
        var before = Status;
        Status = status;
        if (status != before && status is ScheduleStatus.Canceled or ScheduleStatus.Expired)
            Announce(status == ScheduleStatus.Canceled ? ScheduleChange.Canceled : ScheduleChange.Expired, now);
        else if (before == ScheduleStatus.Unpaid && status != before)
            Announce(ScheduleChange.Activated, now);
    }

    protected void EnsureNotEnded()
    {
        if (HasEnded)
            throw new DomainException("subscription_ended", $"It is {Status.ToSnakeCase()}, and cannot be changed. Start a new one.");
    }

    private DomainException PastCutOff() =>
        new("past_cut_off", $"It can only be changed until {CutOffMinutes} minutes before its time, and before anyone sets out. Choose a later date.");

    private void Change(ScheduleChange change, Timetable changed, IEnumerable<Occurrence> today, Instant now)
    {
        EnsureNotEnded();
        List<Occurrence> affected = changed.LeavesOut(Day) && !Timetable.LeavesOut(Day) ? [.. today] : [];
        var ahead = affected.FindAll(occurrence => occurrence.CanBeCalledOff && !IsPastCutOff(occurrence.ScheduledAt, now));
        if (affected.Count > 0 && ahead.Count == 0)
            throw PastCutOff();

        ahead.ForEach(occurrence => occurrence.CallOff(change.ToSnakeCase(), now));
        Timetable = changed;
        Announce(change, now);
    }
}
