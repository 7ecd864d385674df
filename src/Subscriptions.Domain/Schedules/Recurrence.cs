namespace Subscriptions.Domain.Schedules;

public enum RecurrenceType
{
    Daily,
    Weekly,
    Monthly,
}

/// <param name="Day">A date of the month, or an ISO weekday: 1 for Monday to 7 for Sunday.</param>
public sealed record Slot(int Day, LocalTime Time);

/// <summary>When deliveries or trips happen, in local dates and times. A daily one has a slot for each weekday.</summary>
public sealed record Recurrence(RecurrenceType Type, IReadOnlyList<Slot> Slots)
{
    public IEnumerable<LocalTime> TimesOn(LocalDate date)
    {
        if (Type != RecurrenceType.Monthly)
            return Slots.Where(slot => slot.Day == (int)date.DayOfWeek).Select(slot => slot.Time).Distinct().Order();

        // Day 31 falls on a short month's last day, and dates that land together give one delivery: the earliest date's.
        var lastDay = date.Calendar.GetDaysInMonth(date.Year, date.Month);
        return Slots.Where(slot => Math.Min(slot.Day, lastDay) == date.Day).OrderBy(slot => slot.Day).Take(1).Select(slot => slot.Time);
    }
}
