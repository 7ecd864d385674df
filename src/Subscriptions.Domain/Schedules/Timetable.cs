namespace Subscriptions.Domain.Schedules;

/// <summary>Both dates are included.</summary>
public sealed record Pause(LocalDate From, LocalDate To)
{
    public bool Covers(LocalDate date) => From <= date && date <= To;
}

public sealed record RecurrenceFrom(LocalDate From, Recurrence Recurrence);

/// <summary>A recurrence over time: how it has changed, and which dates are left out.</summary>
/// <param name="Versions">Oldest first.</param>
/// <param name="End">Included. Null for as long as the subscription runs.</param>
public sealed record Timetable(LocalDate Start, LocalDate? End, IReadOnlyList<RecurrenceFrom> Versions, IReadOnlyList<Pause> Pauses, IReadOnlyList<LocalDate> Skips)
{
    public const int LongestSpanDays = 731;

    private const int MostPauses = 200;

    public static Timetable Of(Recurrence recurrence, LocalDate start, LocalDate? end) => new(start, end, [new RecurrenceFrom(start, recurrence)], [], []);

    public static IEnumerable<LocalDate> Days(LocalDate from, LocalDate to) => from <= to ? new DateInterval(from, to) : [];

    public bool IsPausedOn(LocalDate date) => Pauses.Any(pause => pause.Covers(date));

    public bool LeavesOut(LocalDate date) => IsPausedOn(date) || Skips.Contains(date);

    /// <summary>What the recurrence gives, whether or not the date is left out.</summary>
    public IEnumerable<LocalTime> ScheduledOn(LocalDate date) =>
        date < Start || date > End ? [] : Versions.Last(version => version.From <= date).Recurrence.TimesOn(date);

    public IEnumerable<LocalTime> WantedOn(LocalDate date) => LeavesOut(date) ? [] : ScheduledOn(date);

    /// <summary>The recurrence in force on a date, or at the start, and the changes that lie ahead of it.</summary>
    public (Recurrence InForce, IEnumerable<RecurrenceFrom> Ahead) SplitAt(LocalDate date)
    {
        var inForce = Versions.Last(version => version.From <= LocalDate.Max(date, Start));
        return (inForce.Recurrence, Versions.Where(version => version.From > inForce.From));
    }

    internal Timetable WithPause(Pause pause, LocalDate today)
    {
        if (pause.From < today)
            throw new DomainException("pause_in_the_past", $"A pause cannot start before today, {today:R}. Start it today or later.");
        if (pause.From > End || pause.To < Start)
            throw new DomainException("pause_outside_schedule", "The pause lies wholly outside the schedule. Choose dates between its start and end.");
        if (Pauses.FirstOrDefault(other => other.From <= pause.To && pause.From <= other.To) is { } overlap)
            throw new DomainException("pause_overlaps", $"There is a pause from {overlap.From:R} to {overlap.To:R}. End that one first, or choose other dates.");
        if (Pauses.Count(other => other.To >= today) >= MostPauses)
            throw new DomainException("too_many_pauses", $"There are {MostPauses} pauses ahead. Join some into one.");

        return this with { Pauses = [.. Pauses.Append(pause).OrderBy(other => other.From).TakeLast(2 * MostPauses)] };
    }

    /// <summary>A pause that has begun is cut short, so that today is a normal day. One that has not is dropped.</summary>
    internal Timetable WithoutPause(LocalDate? from, LocalDate today)
    {
        var pause = Pauses.FirstOrDefault(other => other.To >= today && (from is null ? other.Covers(today) : other.From == from))
            ?? throw new DomainException("nothing_to_resume", "No such pause is running or ahead, so there is nothing to end.");
        var kept = Pauses.Select(other => other == pause ? other with { To = today.PlusDays(-1) } : other).Where(other => other.From <= other.To);
        return this with { Pauses = [.. kept] };
    }

    internal Timetable WithSkip(LocalDate date, LocalDate today)
    {
        if (date < today || date > today.PlusDays(LongestSpanDays) || !ScheduledOn(date).Any())
            throw new DomainException("date_not_scheduled", $"Nothing is scheduled for {date:R} that can still be skipped. Choose one of the upcoming dates.");

        return this with { Skips = [.. Skips.Where(skip => skip >= today).Append(date).Distinct().Order()] };
    }

    internal Timetable WithoutSkip(LocalDate date, LocalDate today) => date >= today && Skips.Contains(date)
        ? this with { Skips = [.. Skips.Where(skip => skip != date)] }
        : throw new DomainException("not_skipped", $"{date:R} is not a skipped date that lies ahead, so there is nothing to undo.");

    internal Timetable WithRecurrence(Recurrence recurrence, LocalDate from, LocalDate today)
    {
        if (from <= today || from > End)
            throw new DomainException("change_not_in_future", $"A new schedule starts after today, {today:R}, and by the end. Skip or pause to change today.");

        // Only what is in force today, or later, still matters.
        from = LocalDate.Max(from, Start);
        var inForce = Versions.LastOrDefault(version => version.From <= today)?.From ?? Start;
        return this with { Versions = [.. Versions.Where(version => version.From >= inForce && version.From < from), new RecurrenceFrom(from, recurrence)] };
    }
}
