using System.Globalization;

namespace Subscriptions.WebApi.Pages.Kit;

internal sealed record Series(string Name, string Colour, IReadOnlyList<decimal?> Values);

/// <summary>Months as stacked bars or as a line. Positions are percentages, so the drawing stretches and its labels do not.</summary>
internal sealed record Chart(IReadOnlyList<string> Months, Func<decimal, string> Format, params IReadOnlyList<Series> Series) : Block
{
    private const int Steps = 4;

    public bool IsLine { get; init; }

    /// <summary>The values are whole numbers, so the scale is too.</summary>
    public bool Counts { get; init; }

    public string? Headline { get; init; }

    public bool IsEmpty => Series.All(series => series.Values.All(value => value is null or 0));

    public decimal Slot => 100m / Months.Count;

    /// <summary>Round values that cover the data and zero, from the top down.</summary>
    public IReadOnlyList<decimal> Ticks => field ??= FindTicks();

    public string Line => string.Join(' ', Series[0].Values.Select((value, month) => $"{Plain(Slot * (month + 0.5m))},{Plain(Y(value ?? 0))}"));

    public string Area => $"{Plain(Slot / 2)},{Plain(Y(0))} {Line} {Plain(100 - (Slot / 2))},{Plain(Y(0))}";

    public static string Plain(decimal value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    public decimal Y(decimal value) => 100 * (Ticks[0] - value) / (Ticks[0] - Ticks[^1]);

    /// <summary>Gains stack upwards from zero, and losses downwards.</summary>
    public IEnumerable<(string Colour, decimal Top, decimal Height)> BarsOf(int month)
    {
        decimal above = 0, below = 0;
        foreach (var series in Series)
        {
            var value = series.Values[month] ?? 0;
            var top = value > 0 ? above + value : below;
            (above, below) = (above + Math.Max(value, 0), below + Math.Min(value, 0));
            if (value != 0)
                yield return (series.Colour, Y(top), Y(0) - Y(Math.Abs(value)));
        }
    }

    /// <summary>No more than a year's worth of labels, however long the range.</summary>
    public string LabelOf(int month) => month % ((Months.Count + 11) / 12) == 0 ? Words.Month(Months[month], Months.Count > 13 ? "MM/yy" : "MMM") : "";

    public string Describe(int month) =>
        Words.Join(Series.Select(series => series.Values[month] is { } value ? $"{series.Name} {Format(value)}" : null).Prepend(Words.Month(Months[month])));

    private decimal[] FindTicks()
    {
        IEnumerable<decimal> Sums(Func<decimal, decimal, decimal> side) => Months.Select((_, month) => Series.Sum(series => side(series.Values[month] ?? 0, 0)));
        var (high, low) = (Math.Max(Sums(Math.Max).Max(), Counts ? 2 : 0), Sums(Math.Min).Min());
        var least = Math.Max((high - low) / Steps, Counts ? 1 : 0.001m);
        var magnitude = (decimal)Math.Pow(10, Math.Floor(Math.Log10((double)least)));
        var step = new[] { 1m, 2, 5, 10 }.Select(factor => factor * magnitude).First(candidate => candidate >= least);
        var (top, bottom) = ((int)Math.Ceiling(high / step), (int)Math.Floor(low / step));
        return [.. Enumerable.Range(0, Math.Max(top - bottom, 1) + 1).Select(index => (top - index) * step)];
    }
}
