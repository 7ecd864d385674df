using System.Globalization;

namespace Subscriptions.Domain.Common;

public enum PeriodUnit
{
    Day,
    Week,
    Month,
    Year,
}

/// <summary>An ISO 8601 duration with one unit, such as <c>P180D</c> or <c>P1M</c>.</summary>
public sealed record BillingPeriod
{
    private const string UnitLetters = "DWMY";
    private const int MaxYears = 100;

    private BillingPeriod(int count, PeriodUnit unit) => (Count, Unit) = (count, unit);

    public int Count { get; }

    public PeriodUnit Unit { get; }

    /// <summary>For ranking periods and for first guesses; never for billing.</summary>
    public double AverageDays => Count * Unit switch
    {
        PeriodUnit.Day => 1,
        PeriodUnit.Week => 7,
        PeriodUnit.Month => 365.25 / 12,
        _ => 365.25,
    };

    public static BillingPeriod? TryParse(string text)
    {
        if (text is not ['P', _, .., var letter] || !UnitLetters.Contains(letter))
            return null;
        if (!int.TryParse(text.AsSpan()[1..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var count) || count == 0)
            return null;

        var period = new BillingPeriod(count, (PeriodUnit)UnitLetters.IndexOf(letter));
        return period.AverageDays <= MaxYears * 365.25 ? period : null;
    }

    public static BillingPeriod Parse(string text) => TryParse(text) ?? throw new FormatException($"'{text}' is not a billing period.");

    /// <summary>True for <c>P1Y</c> and <c>P12M</c>, or <c>P1W</c> and <c>P7D</c>.</summary>
    public bool IsAsLongAs(BillingPeriod other) => Times(1) == other.Times(1);

    /// <summary>Counted from the anchor each time: adding a month repeatedly would turn 31 January into 28 March.</summary>
    public Instant Boundary(Instant anchor, int periods, DateTimeZone zone) =>
        periods == 0 ? anchor : anchor.PlusOnWallClock(Times(periods), zone);

    /// <summary>The period, counted from the anchor, that holds the instant. It includes its start and excludes its end.</summary>
    public Interval Containing(Instant instant, Instant anchor, DateTimeZone zone)
    {
        var index = Math.Max(0, (int)((instant - anchor).TotalDays / AverageDays));
        while (index > 0 && Boundary(anchor, index, zone) > instant)
            index--;
        while (Boundary(anchor, index + 1, zone) <= instant)
            index++;

        return new Interval(Boundary(anchor, index, zone), Boundary(anchor, index + 1, zone));
    }

    /// <summary>Such as "1 month" or "180 days".</summary>
    public string InWords() => $"{Count} {Unit.ToString().ToLowerInvariant()}{(Count == 1 ? "" : "s")}";

    public override string ToString() => $"P{Count}{UnitLetters[(int)Unit]}";

    private Period Times(int periods) => Unit switch
    {
        PeriodUnit.Day => Period.FromDays(Count * periods),
        PeriodUnit.Week => Period.FromDays(7 * Count * periods),
        PeriodUnit.Month => Period.FromMonths(Count * periods),
        _ => Period.FromMonths(12 * Count * periods),
    };
}
