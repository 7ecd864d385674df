using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>The sums of a stretch of time.</summary>
internal sealed class Figures(IEnumerable<FigureValue> values)
{
    private readonly ILookup<Figure, FigureValue> _values = values.ToLookup(value => value.Figure);

    public IEnumerable<FigureValue> All => _values.SelectMany(same => same);

    public long this[Figure figure] => (long)Sum(figure);

    public long this[Figure figure, string label] => (long)Sum(figure, label);

    public long MrrChange => this[Figure.NewMrr] + this[Figure.MrrExpansion] + this[Figure.MrrReactivation] - this[Figure.MrrContraction] - this[Figure.MrrChurn];

    public long PayingCustomersChange => this[Figure.NewCustomers] + this[Figure.CustomersReactivated] - this[Figure.CustomersChurned];

    /// <summary>As a share from 0 to 1, or null when there is nothing to take a share of.</summary>
    public static decimal? Rate(decimal part, decimal whole) => whole == 0 ? null : Math.Round(part / whole, 4, MidpointRounding.AwayFromZero);

    public decimal Sum(Figure figure, string? label = null) => _values[figure].Where(value => label is null || value.Label == label).Sum(value => value.Value);

    public IEnumerable<string> Labels(params Figure[] figures) =>
        figures.SelectMany(figure => _values[figure]).Select(value => value.Label).OfType<string>().Distinct().Order(StringComparer.Ordinal);

    public Figures Plus(Figures other) =>
        new(All.Concat(other.All).GroupBy(value => (value.Figure, value.Label)).Select(same => new FigureValue(same.Key.Figure, same.Key.Label, same.Sum(value => value.Value))));
}

/// <param name="Before">All time up to the month's first day in the range.</param>
internal sealed record MonthFigures(string Month, Figures Before, Figures During)
{
    public Figures Through => Before.Plus(During);
}

internal sealed record RangeFigures(LocalDate From, LocalDate To, IReadOnlyList<MonthFigures> Months)
{
    public Figures During => new(Months.SelectMany(month => month.During.All));

    public Figures Through => Months[^1].Through;
}
