using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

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
