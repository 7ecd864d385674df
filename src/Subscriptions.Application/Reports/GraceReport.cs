using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record GraceRecoveryQuery : MoneyReportQuery, IQuery<GraceReport>;

public sealed record GraceReport(string Currency, LocalDate From, LocalDate To, GraceMonth Total, IReadOnlyList<GraceMonth> Months) : ITable<GraceMonth>
{
    public IReadOnlyList<GraceMonth> Rows() => Months;
}

/// <summary>The subscriptions that entered grace in the month, and what has become of them since.</summary>
/// <param name="Rate">Recovered, over those that have an outcome.</param>
public sealed record GraceMonth(string? Month, long Entered, long Recovered, long Lost, decimal? Rate);

internal sealed class GraceRecoveryValidator : ReportQueryValidator<GraceRecoveryQuery>;

internal sealed class GraceRecoveryHandler(FigureReader figures) : IRequestHandler<GraceRecoveryQuery, GraceReport>
{
    public async Task<GraceReport> Handle(GraceRecoveryQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        return new GraceReport(query.Currency, range.From, range.To, Row(null, range.During), [.. range.Months.Select(month => Row(month.Month, month.During))]);
    }

    private static GraceMonth Row(string? month, Figures f)
    {
        var (recovered, lost) = (f[Figure.GraceRecovered], f[Figure.GraceLost]);
        return new GraceMonth(month, f[Figure.GraceEntered], recovered, lost, Figures.Rate(recovered, recovered + lost));
    }
}
