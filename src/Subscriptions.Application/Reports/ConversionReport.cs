using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record TrialConversionQuery : MoneyReportQuery, IQuery<ConversionReport>;

public sealed record FreeConversionQuery : MoneyReportQuery, IQuery<ConversionReport>;

public sealed record ConversionReport(string Currency, LocalDate From, LocalDate To, ConversionMonth Total, IReadOnlyList<ConversionMonth> Months) : ITable<ConversionMonth>
{
    public IReadOnlyList<ConversionMonth> Rows() => Months;
}

/// <param name="Converted">Of those that started in the month, those whose customer has paid for the product since.</param>
public sealed record ConversionMonth(string? Month, long Started, long Converted, decimal? Rate);

internal sealed class TrialConversionValidator : ReportQueryValidator<TrialConversionQuery>;

internal sealed class FreeConversionValidator : ReportQueryValidator<FreeConversionQuery>;

internal sealed class ConversionHandler(FigureReader figures) : IRequestHandler<TrialConversionQuery, ConversionReport>, IRequestHandler<FreeConversionQuery, ConversionReport>
{
    public Task<ConversionReport> Handle(TrialConversionQuery query, CancellationToken ct) => ReadAsync(query, Figure.TrialsStarted, Figure.TrialsConverted, ct);

    public Task<ConversionReport> Handle(FreeConversionQuery query, CancellationToken ct) => ReadAsync(query, Figure.FreeStarted, Figure.FreeConverted, ct);

    private async Task<ConversionReport> ReadAsync(MoneyReportQuery query, Figure started, Figure converted, CancellationToken ct)
    {
        ConversionMonth Row(string? month, Figures f) => new(month, f[started], f[converted], Figures.Rate(f[converted], f[started]));

        var range = await figures.ReadAsync(query, ct);
        return new ConversionReport(query.Currency, range.From, range.To, Row(null, range.During), [.. range.Months.Select(month => Row(month.Month, month.During))]);
    }
}
