using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record PaymentSuccessQuery : MoneyReportQuery, IQuery<PaymentReport>;

public sealed record PaymentReport(string Currency, LocalDate From, LocalDate To, IReadOnlyList<ProviderRow> Providers) : ITable<ProviderRow>
{
    public IReadOnlyList<ProviderRow> Rows() => Providers;
}

public sealed record ProviderRow(string Provider, long Succeeded, long Failed, decimal? Rate, long Collected);

internal sealed class PaymentSuccessValidator : ReportQueryValidator<PaymentSuccessQuery>;

internal sealed class PaymentSuccessHandler(FigureReader figures) : IRequestHandler<PaymentSuccessQuery, PaymentReport>
{
    public async Task<PaymentReport> Handle(PaymentSuccessQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        var f = range.During;
        var providers =
            from provider in f.Labels(Figure.PaymentsSucceeded, Figure.PaymentsFailed)
            let succeeded = f[Figure.PaymentsSucceeded, provider]
            let failed = f[Figure.PaymentsFailed, provider]
            select new ProviderRow(provider, succeeded, failed, Figures.Rate(succeeded, succeeded + failed), f[Figure.Collected, provider]);
        return new PaymentReport(query.Currency, range.From, range.To, [.. providers]);
    }
}
