using System.Globalization;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing.Printing;

/// <summary>Money and dates as people read them.</summary>
public static class Display
{
    // Only signs that name one currency, or that are qualified to. Others print as their code.
    private static readonly Dictionary<string, string> Signs = new()
    {
        ["USD"] = "$",
        ["EUR"] = "€",
        ["GBP"] = "£",
        ["INR"] = "₹",
        ["JPY"] = "¥",
        ["KRW"] = "₩",
        ["AUD"] = "A$",
        ["CAD"] = "CA$",
        ["NZD"] = "NZ$",
        ["BRL"] = "R$",
    };

    private static readonly NumberFormatInfo Lakhs = new() { NumberGroupSizes = [3, 2] };

    public static string Amount(long minorUnits, Currency currency)
    {
        var format = currency.Code == "INR" ? Lakhs : NumberFormatInfo.InvariantInfo;
        var number = Math.Abs(new Money(minorUnits, currency).MajorUnits).ToString($"N{currency.Exponent}", format);
        return $"{(minorUnits < 0 ? "-" : "")}{Signs.GetValueOrDefault(currency.Code, $"{currency} ")}{number}";
    }

    public static string Date(Instant instant, DateTimeZone zone) => Date(instant.DateIn(zone));

    public static string Date(LocalDate date) => date.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>A line's first and last day. The day on which a period ends is billed with the next, but it can still have sales.</summary>
    public static string? Days(LineKind kind, Instant? start, Instant? end, DateTimeZone zone)
    {
        if (start is null || end is null)
            return null;

        var first = start.Value.DateIn(zone);
        var last = kind == LineKind.Commission ? (end.Value - Duration.Epsilon).DateIn(zone) : end.Value.DateIn(zone).PlusDays(-1);
        return last > first ? $"{Date(first)} – {Date(last)}" : Date(first);
    }

    public static string Percent(decimal percent) => percent.ToString("0.####'%'", CultureInfo.InvariantCulture);
}
