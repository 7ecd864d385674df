using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record ChurnQuery : MoneyReportQuery, IQuery<ChurnReport>;

/// <param name="MonthlyChurnRate">Customers lost, over the sum of the customers that each month began with.</param>
public sealed record ChurnReport(string Currency, LocalDate From, LocalDate To, decimal? MonthlyChurnRate, IReadOnlyList<ChurnMonth> Months, IReadOnlyList<ChurnReason> Reasons)
    : ITable<ChurnMonth>
{
    public IReadOnlyList<ChurnMonth> Rows() => Months;
}

public sealed record ChurnMonth(string Month, long CustomersAtStart, long CustomersChurned, decimal? CustomerChurnRate, long MrrChurned, decimal? MrrChurnRate);

public sealed record ChurnReason(string Reason, long Subscriptions);

public sealed record ChurnReasonsQuery : MoneyReportQuery, IQuery<ChurnReasonsReport>;

public sealed record ChurnReasonsReport(string Currency, LocalDate From, LocalDate To, IReadOnlyList<ChurnReason> Reasons) : ITable<ChurnReason>
{
    public IReadOnlyList<ChurnReason> Rows() => Reasons;
}

internal sealed class ChurnValidator : ReportQueryValidator<ChurnQuery>;

internal sealed class ChurnReasonsValidator : ReportQueryValidator<ChurnReasonsQuery>;

internal sealed class ChurnHandler(FigureReader figures) : IRequestHandler<ChurnQuery, ChurnReport>, IRequestHandler<ChurnReasonsQuery, ChurnReasonsReport>
{
    public async Task<ChurnReport> Handle(ChurnQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        List<ChurnMonth> months = [.. range.Months.Select(Row)];
        var rate = Figures.Rate(months.Sum(month => month.CustomersChurned), months.Sum(month => month.CustomersAtStart));
        return new ChurnReport(query.Currency, range.From, range.To, rate, months, ReasonsOf(range.During));
    }

    public async Task<ChurnReasonsReport> Handle(ChurnReasonsQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        return new ChurnReasonsReport(query.Currency, range.From, range.To, ReasonsOf(range.During));
    }

    private static ChurnMonth Row(MonthFigures m)
    {
        var (atStart, lost, mrrLost) = (m.Before.PayingCustomersChange, m.During[Figure.CustomersChurned], m.During[Figure.MrrChurn]);
        return new ChurnMonth(m.Month, atStart, lost, Figures.Rate(lost, atStart), mrrLost, Figures.Rate(mrrLost, m.Before.MrrChange));
    }

    private static List<ChurnReason> ReasonsOf(Figures f) =>
        [.. f.Labels(Figure.Cancellations).Select(reason => new ChurnReason(reason, f[Figure.Cancellations, reason])).OrderByDescending(reason => reason.Subscriptions)];
}
