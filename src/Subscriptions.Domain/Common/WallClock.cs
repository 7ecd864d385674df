namespace Subscriptions.Domain.Common;

public static class WallClock
{
    public static LocalDate DateIn(this Instant instant, DateTimeZone zone) => instant.InZone(zone).Date;

    /// <summary>A local time that does not exist moves forward by the gap; one that happens twice takes the first.</summary>
    public static Instant InstantIn(this LocalDateTime local, DateTimeZone zone) => local.InZoneLeniently(zone).ToInstant();

    /// <summary>Some zones skip midnight, and a few have skipped a whole day.</summary>
    public static Instant StartIn(this LocalDate date, DateTimeZone zone) => date.AtMidnight().InstantIn(zone);

    public static Instant PlusOnWallClock(this Instant instant, Period period, DateTimeZone zone) =>
        period == Period.Zero ? instant : (instant.InZone(zone).LocalDateTime + period).InstantIn(zone);

    public static Instant PlusDays(this Instant instant, int days, DateTimeZone zone) =>
        instant.PlusOnWallClock(Period.FromDays(days), zone);

    public static int DaysUntil(this Instant from, Instant to, DateTimeZone zone) =>
        Period.DaysBetween(from.DateIn(zone), to.DateIn(zone));

    /// <summary>Billing counts whole seconds, so every store holds an instant exactly.</summary>
    public static Instant ToWholeSeconds(this Instant instant) => Instant.FromUnixTimeSeconds(instant.ToUnixTimeSeconds());
}
