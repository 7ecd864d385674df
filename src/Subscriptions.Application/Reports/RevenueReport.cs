using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record RevenueQuery : MoneyReportQuery, IQuery<RevenueReport>;

public sealed record RevenueReport(string Currency, LocalDate From, LocalDate To, RevenueMonth Total, IReadOnlyList<RevenueMonth> Months) : ITable<RevenueMonth>
{
    public IReadOnlyList<RevenueMonth> Rows() => Months;
}

/// <param name="Invoiced">Invoices that were settled, tax included.</param>
/// <param name="Revenue">Invoiced less credited, without tax.</param>
/// <param name="Collected">Payments that arrived.</param>
public sealed record RevenueMonth(string? Month, long Invoiced, long Credited, long Tax, long Revenue, long Collected, long Refunded);

internal sealed class RevenueValidator : ReportQueryValidator<RevenueQuery>;

internal sealed class RevenueHandler(FigureReader figures) : IRequestHandler<RevenueQuery, RevenueReport>
{
    public async Task<RevenueReport> Handle(RevenueQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        return new RevenueReport(query.Currency, range.From, range.To, Row(null, range.During), [.. range.Months.Select(month => Row(month.Month, month.During))]);
    }

    private static RevenueMonth Row(string? month, Figures f)
    {
        var tax = f[Figure.InvoicedTax] - f[Figure.CreditedTax];
        return new RevenueMonth(month, f[Figure.Invoiced], f[Figure.Credited], tax, f[Figure.Invoiced] - f[Figure.Credited] - tax, f[Figure.Collected], f[Figure.Refunded]);
    }
}
