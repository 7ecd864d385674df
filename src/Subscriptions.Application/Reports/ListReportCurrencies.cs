using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>The currencies that have anything to report, the one with the most payments first.</summary>
public sealed record ReportCurrenciesQuery(bool? Consistent = null) : IQuery<ReportCurrencies>;

public sealed record ReportCurrencies(IReadOnlyList<string> Currencies);

internal sealed class ReportCurrenciesHandler(IReadStore store, IProjections projections) : IRequestHandler<ReportCurrenciesQuery, ReportCurrencies>
{
    private const int MostMonthsRead = 5000;

    public async Task<ReportCurrencies> Handle(ReportCurrenciesQuery query, CancellationToken ct)
    {
        if (query.Consistent == true)
            await projections.CatchUpAsync(ct);

        var months = (await store.FindAsync(FiguresDocument.Model, new DocumentQuery([new("grain", "month")], MostMonthsRead), ct)).Select(document => document.Body);
        return new ReportCurrencies(
        [
            .. months.Where(month => month.Scope != ReportBucket.NoCurrency).GroupBy(month => month.Scope)
                .OrderByDescending(same => new Figures(same.SelectMany(month => month.Figures))[Figure.PaymentsSucceeded]).Select(same => same.Key),
        ]);
    }
}
