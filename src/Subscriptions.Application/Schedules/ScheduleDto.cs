using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public enum Weekday
{
    Monday = 1,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

/// <summary>A recurrence of deliveries as people write it.</summary>
/// <param name="Days">For a weekly one.</param>
/// <param name="Dates">For a monthly one. 31 falls on a short month's last day.</param>
/// <param name="Time">The preferred local time. By default, noon.</param>
/// <param name="Times">Other times for some weekdays or dates, such as <c>{"friday": "18:00"}</c>.</param>
public sealed record ScheduleDto(
    RecurrenceType Type, IReadOnlyList<Weekday>? Days = null, IReadOnlyList<int>? Dates = null, LocalTime? Time = null, IReadOnlyDictionary<string, LocalTime>? Times = null)
{
    public static ScheduleDto From(Recurrence recurrence)
    {
        var (type, slots) = recurrence;
        var usual = slots.GroupBy(slot => slot.Time).MaxBy(same => same.Count())!.Key;
        var others = slots.Where(slot => slot.Time != usual).ToDictionary(slot => NameOf(type, slot.Day), slot => slot.Time);
        return new ScheduleDto(
            type,
            type == RecurrenceType.Weekly ? [.. slots.Select(slot => (Weekday)slot.Day)] : null,
            type == RecurrenceType.Monthly ? [.. slots.Select(slot => slot.Day)] : null,
            usual,
            others.Count == 0 ? null : others);
    }

    public Recurrence ToRecurrence() => new(
        Type, [.. DayNumbers().Select(day => new Slot(day, Times is not null && Times.TryGetValue(NameOf(Type, day), out var time) ? time : Time ?? LocalTime.Noon))]);

    internal IEnumerable<string> DayNames() => DayNumbers().Select(day => NameOf(Type, day));

    private static string NameOf(RecurrenceType type, int day) => type == RecurrenceType.Monthly ? $"{day}" : ((Weekday)day).ToSnakeCase();

    private IEnumerable<int> DayNumbers() => (Type switch
    {
        RecurrenceType.Daily => Enumerable.Range(1, 7),
        RecurrenceType.Weekly => (Days ?? []).Select(day => (int)day),
        _ => Dates ?? [],
    }).Distinct().Order();
}

internal sealed class ScheduleValidator : AbstractValidator<ScheduleDto>
{
    public ScheduleValidator()
    {
        RuleFor(s => s.Type).IsInEnum();
        RuleFor(s => s.Days).Must((s, days) => s.Type == RecurrenceType.Weekly ? days is [_, ..] : days is null).WithMessage("A weekly schedule needs at least one day, and no other takes any.");
        RuleFor(s => s.Dates).Must((s, dates) => s.Type == RecurrenceType.Monthly ? dates is [_, ..] : dates is null).WithMessage("A monthly schedule needs at least one date, and no other takes any.");
        RuleForEach(s => s.Dates).Between(1, 31);
        RuleFor(s => s.Times).Must((s, times) => times is null || !times.Keys.Except(s.DayNames()).Any()).WithMessage("May only name days or dates that the schedule has.");
    }
}

/// <summary>One trip each week.</summary>
public sealed record TripSlot(Weekday Day, LocalTime Time)
{
    internal const int MostPerWeek = 56;

    internal static Recurrence ToRecurrence(IEnumerable<TripSlot> slots) =>
        new(RecurrenceType.Weekly, [.. slots.Distinct().OrderBy(slot => slot.Day).ThenBy(slot => slot.Time).Select(slot => new Slot((int)slot.Day, slot.Time))]);

    internal static IReadOnlyList<TripSlot> From(Recurrence recurrence) => [.. recurrence.Slots.Select(slot => new TripSlot((Weekday)slot.Day, slot.Time))];
}
