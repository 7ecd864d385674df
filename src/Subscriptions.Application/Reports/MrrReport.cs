using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record MrrQuery : MoneyReportQuery, IQuery<MrrReport>;

/// <param name="Mrr">At the end of the range.</param>
public sealed record MrrReport(string Currency, LocalDate From, LocalDate To, long Mrr, long Arr, long PayingCustomers, IReadOnlyList<MrrMonth> Months) : ITable<MrrMonth>
{
    public IReadOnlyList<MrrMonth> Rows() => Months;
}

/// <summary>Start + new + expansion + reactivation − contraction − churn = end.</summary>
public sealed record MrrMonth(string Month, long Start, long New, long Expansion, long Reactivation, long Contraction, long Churn, long End);

internal sealed class MrrValidator : ReportQueryValidator<MrrQuery>;

internal sealed class MrrHandler(FigureReader figures) : IRequestHandler<MrrQuery, MrrReport>
{
    public async Task<MrrReport> Handle(MrrQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        var months = range.Months.Select(m => new MrrMonth(
            m.Month, m.Before.MrrChange, m.During[Figure.NewMrr], m.During[Figure.MrrExpansion], m.During[Figure.MrrReactivation],
            m.During[Figure.MrrContraction], m.During[Figure.MrrChurn], m.Through.MrrChange));
        var end = range.Through;
        return new MrrReport(query.Currency, range.From, range.To, end.MrrChange, 12 * end.MrrChange, end.PayingCustomersChange, [.. months]);
    }
}
