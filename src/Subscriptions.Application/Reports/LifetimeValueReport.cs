using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record LifetimeValueQuery : MoneyReportQuery, IQuery<LifetimeValueReport>;

/// <param name="MrrPerCustomer">At the end of the range.</param>
/// <param name="LifetimeValue">MRR per customer over the monthly churn rate. Null while nobody has left.</param>
public sealed record LifetimeValueReport(
    string Currency, LocalDate From, LocalDate To, long? MrrPerCustomer, decimal? MonthlyChurnRate, decimal? LifetimeMonths, long? LifetimeValue) : ITable<LifetimeValueReport>
{
    public IReadOnlyList<LifetimeValueReport> Rows() => [this];
}

internal sealed class LifetimeValueValidator : ReportQueryValidator<LifetimeValueQuery>;

internal sealed class LifetimeValueHandler(FigureReader figures) : IRequestHandler<LifetimeValueQuery, LifetimeValueReport>
{
    public async Task<LifetimeValueReport> Handle(LifetimeValueQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        var (mrr, customers) = (range.Through.MrrChange, range.Through.PayingCustomersChange);
        var (lost, customerMonths) = (range.During[Figure.CustomersChurned], range.Months.Sum(month => month.Before.PayingCustomersChange));
        return new LifetimeValueReport(
            query.Currency, range.From, range.To,
            customers == 0 ? null : Money.Share(mrr, 1, customers),
            Figures.Rate(lost, customerMonths),
            Figures.Rate(customerMonths, lost),
            customers == 0 || lost == 0 ? null : Money.Share(mrr, customerMonths, (decimal)customers * lost));
    }
}
