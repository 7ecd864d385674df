using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record TrialConversionQuery : MoneyReportQuery, IQuery<TrialReport>;

public sealed record TrialReport(string Currency, LocalDate From, LocalDate To, TrialMonth Total, IReadOnlyList<TrialMonth> Months) : ITable<TrialMonth>
{
    public IReadOnlyList<TrialMonth> Rows() => Months;
}

/// <param name="Converted">Of the trials that started in the month, those whose customer has paid for the product since.</param>
public sealed record TrialMonth(string? Month, long Started, long Converted, decimal? Rate);

internal sealed class TrialConversionValidator : ReportQueryValidator<TrialConversionQuery>;

internal sealed class TrialConversionHandler(FigureReader figures) : IRequestHandler<TrialConversionQuery, TrialReport>
{
    public async Task<TrialReport> Handle(TrialConversionQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        return new TrialReport(query.Currency, range.From, range.To, Row(null, range.During), [.. range.Months.Select(month => Row(month.Month, month.During))]);
    }

    private static TrialMonth Row(string? month, Figures f) =>
        new(month, f[Figure.TrialsStarted], f[Figure.TrialsConverted], Figures.Rate(f[Figure.TrialsConverted], f[Figure.TrialsStarted]));
}
