using System.Globalization;
using System.Text.RegularExpressions;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Transfers;

public enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>Reads dates as people and spreadsheets write them. It never guesses which number is the day.</summary>
internal static partial class CellDates
{
    private static readonly string[] Spelt =
    [
        "yyyy M d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "yyyy MMM d", "d MMM yy", "dMMMyyyy",
        "ddd d MMM yyyy", "dddd d MMMM yyyy", "ddd MMM d yyyy", "dddd MMMM d yyyy",
    ];

    /// <summary>The order that a date proves by having a number over 12, if it does.</summary>
    public static DateOrder? OrderProvedBy(string text) => NumbersOf(Split(text).Date) switch
    {
        ( > 12, <= 12, _) => DateOrder.Dmy,
        ( <= 12, > 12, _) => DateOrder.Mdy,
        _ => null,
    };

    /// <summary>A date alone means its start in the zone, as does a time without an offset.</summary>
    /// <param name="isStated">The caller gave the order, rather than the file proving it.</param>
    public static (Instant? Value, string? Problem) Parse(string text, DateOrder? order, bool isStated, DateTimeZone zone)
    {
        var (dateText, time, offset) = Split(text);
        if (NumbersOf(dateText) is var (first, second, year))
        {
            if ((order is null && first != second) || (year < 100 && !isStated))
                return (null, $"'{text}' could be read more than one way. Add dateOrder=dmy or dateOrder=mdy, or write it as 2027-01-31.");

            var (day, month) = order == DateOrder.Mdy ? (second, first) : (first, second);
            dateText = $"{(year < 100 ? 2000 + year : year)} {month} {day}";
        }

        if (!DateOnly.TryParseExact(dateText, Spelt, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) || !TextValues.IsPlausibleYear(date.Year) || time is null)
            return (null, $"'{text}' is not a date{(order is null ? "" : $" in the order {order.Value.ToSnakeCase()}")}. Write it as 2027-01-31.");

        var local = LocalDate.FromDateOnly(date).At(time.Value);
        return ((offset is { } given ? local.WithOffset(given).ToInstant() : local.InstantIn(zone)).ToWholeSeconds(), null);
    }

    private static (string Date, LocalTime? Time, Offset? Offset) Split(string text)
    {
        var clock = TimeOfDay().Match(text);
        var date = Separators().Replace(Ordinals().Replace(clock.Success ? text[..clock.Index] : text, ""), " ").Trim().Replace("Sept ", "Sep ", StringComparison.OrdinalIgnoreCase);
        if (!clock.Success)
            return (date, LocalTime.Midnight, null);
        if (!TimeOnly.TryParse(clock.Groups["time"].Value, CultureInfo.InvariantCulture, out var time))
            return (date, null, null);

        int Part(string name) => clock.Groups[name].Success ? int.Parse(clock.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        var minutes = (clock.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Part("hours")) + Part("minutes"));
        return Math.Abs(minutes) > 18 * 60 ? (date, null, null) : (date, LocalTime.FromTimeOnly(time), clock.Groups["zone"].Success ? Offset.FromSeconds(60 * minutes) : null);
    }

    private static (int First, int Second, int Year)? NumbersOf(string date) =>
        YearLast().IsMatch(date) && Array.ConvertAll(date.Split(' '), part => int.Parse(part, CultureInfo.InvariantCulture)) is [var first, var second, var year] ? (first, second, year) : null;

    [GeneratedRegex(@"(?:T|\s+)(?<time>[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]{1,7})?)?(?:\s*[AP]M)?)\s*(?<zone>Z|UTC|GMT|(?<sign>[+-])(?<hours>[0-9]{2})(?::?(?<minutes>[0-9]{2}))?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[\s,./-]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Ordinals();

    [GeneratedRegex(@"\A[0-9]{1,2} [0-9]{1,2} ([0-9]{4}|[0-9]{2})\z")]
    private static partial Regex YearLast();
}
