using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <param name="Scope">A currency, or <c>none</c>.</param>
/// <param name="Grain"><c>day</c> or <c>month</c>.</param>
public sealed record FiguresDocument(string Id, string Scope, string Grain, string Period, IReadOnlyList<FigureValue> Figures)
{
    public static readonly ReadModel<ReportBucket, FiguresDocument> Model = new((b, _) => new(b.Id, b.Scope, b.Period.Length == 7 ? "month" : "day", b.Period, b.Figures))
    {
        Name = "reportFigures",
        Indexes = [["scope", "grain"], ["grain"]],
    };
}

/// <summary>The sums of a stretch of time.</summary>
internal sealed class Figures(IEnumerable<FigureValue> values)
{
    private readonly ILookup<Figure, FigureValue> _values = values.ToLookup(value => value.Figure);

    public IEnumerable<FigureValue> All => _values.SelectMany(same => same);

    public long this[Figure figure] => (long)Sum(figure);

    public long this[Figure figure, string label] => (long)Sum(figure, label);

    public long MrrChange => this[Figure.MrrWon] + this[Figure.MrrExpansion] + this[Figure.MrrReactivation] - this[Figure.MrrContraction] - this[Figure.MrrChurn];

    public long PayingCustomersChange => this[Figure.CustomersWon] + this[Figure.CustomersReactivated] - this[Figure.CustomersChurned];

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

/// <summary>Reads one document for each month, and days only for a month that the range cuts. The number of subscriptions does not matter.</summary>
internal sealed class FigureReader(IReadStore store, IProjections projections, BusinessZone business, Clock clock)
{
    public const int MostMonths = 120;

    private const int MostMonthsEver = 5000;

    public (LocalDate From, LocalDate To) RangeOf(ReportQuery query)
    {
        var today = clock.Now.DateIn(business.Zone);
        var to = InputRules.ToDate(query.To) ?? LocalDate.Max(today, InputRules.ToDate(query.From) ?? today);
        var from = InputRules.ToDate(query.From) ?? to.With(DateAdjusters.StartOfMonth).PlusMonths(-11);
        return from <= to && to < from.PlusMonths(MostMonths) ? (from, to) : throw new InvalidInputException("from", $"Must be on or before to, and less than {MostMonths} months before it.");
    }

    public async Task<RangeFigures> ReadAsync(ReportQuery query, CancellationToken ct)
    {
        var (from, to) = RangeOf(query);
        if (query.Consistent == true)
            await projections.CatchUpAsync(ct);

        var scope = (query as MoneyReportQuery)?.Currency ?? ReportBucket.NoCurrency;
        var months = (await store.FindAsync(FiguresDocument.Model, new DocumentQuery([new("scope", scope), new("grain", "month")], MostMonthsEver), ct))
            .ToDictionary(document => document.Body.Period, document => document.Body.Figures);

        async Task<Figures> DaysAsync(LocalDate first, LocalDate last) => first > last ? new([]) : new(
            (await store.GetAsync(FiguresDocument.Model, [.. new DateInterval(first, last).Select(day => ReportBucket.IdOf(scope, FoldFacts.DayOf(day)))], ct)).SelectMany(day => day.Body.Figures));

        var before = new Figures(months.Where(month => string.CompareOrdinal(month.Key, FoldFacts.MonthOf(from)) < 0).SelectMany(month => month.Value))
            .Plus(await DaysAsync(from.With(DateAdjusters.StartOfMonth), from.PlusDays(-1)));
        List<MonthFigures> rows = [];
        for (var first = from; first <= to; first = first.With(DateAdjusters.StartOfMonth).PlusMonths(1))
        {
            var (month, last) = (FoldFacts.MonthOf(first), first.With(DateAdjusters.EndOfMonth));
            var during = first.Day == 1 && last <= to ? new Figures(months.GetValueOrDefault(month) ?? []) : await DaysAsync(first, LocalDate.Min(last, to));
            rows.Add(new MonthFigures(month, before, during));
            before = rows[^1].Through;
        }

        return new RangeFigures(from, to, rows);
    }
}
