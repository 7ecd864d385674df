using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record FeatureAdoptionQuery : ReportQuery, IQuery<AdoptionReport>;

public sealed record AdoptionReport(LocalDate From, LocalDate To, IReadOnlyList<AdoptionRow> Features) : ITable<AdoptionRow>
{
    public IReadOnlyList<AdoptionRow> Rows() => Features;
}

/// <param name="Users">Customers who consumed some of the feature in the month.</param>
/// <param name="Customers">All customers at the month's end.</param>
public sealed record AdoptionRow(string Month, string Feature, long Users, long Customers, decimal? Rate);

internal sealed class FeatureAdoptionValidator : ReportQueryValidator<FeatureAdoptionQuery>;

internal sealed class FeatureAdoptionHandler(FigureReader figures, ICatalogStore catalogs) : IRequestHandler<FeatureAdoptionQuery, AdoptionReport>
{
    public async Task<AdoptionReport> Handle(FeatureAdoptionQuery query, CancellationToken ct)
    {
        // A user is counted on their first day of each month, so a month cannot be cut at its start.
        var range = await figures.ReadAsync(query with { From = FoldFacts.DayOf(figures.RangeOf(query).From.With(DateAdjusters.StartOfMonth)) }, ct);
        var features = (await catalogs.GetAsync(ct)).Current.Features!.Where(feature => feature.IsCounted).Select(feature => feature.Key).Union(range.During.Labels(Figure.FeatureUsers)).ToList();
        var rows =
            from month in range.Months
            let customers = month.Through[Figure.Customers]
            from feature in features
            select new AdoptionRow(month.Month, feature, month.During[Figure.FeatureUsers, feature], customers, Figures.Rate(month.During[Figure.FeatureUsers, feature], customers));
        return new AdoptionReport(range.From, range.To, [.. rows]);
    }
}
