using Subscriptions.Domain.Reports;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Reports;

public sealed record CreditsQuery : ReportQuery, IQuery<CreditReport>;

public sealed record CreditReport(LocalDate From, LocalDate To, CreditMonth Total, IReadOnlyList<CreditMonth> Months) : ITable<CreditMonth>
{
    public IReadOnlyList<CreditMonth> Rows() => Months;
}

/// <param name="Sold">Less what refunded packs gave back.</param>
/// <param name="Granted">Less what admins deducted.</param>
/// <param name="Used">Less refunded spends.</param>
/// <param name="Outstanding">What all wallets hold at the end.</param>
public sealed record CreditMonth(string? Month, decimal Sold, decimal Granted, decimal Used, decimal Expired, decimal Outstanding);

internal sealed class CreditsValidator : ReportQueryValidator<CreditsQuery>;

internal sealed class CreditsHandler(FigureReader figures) : IRequestHandler<CreditsQuery, CreditReport>
{
    public async Task<CreditReport> Handle(CreditsQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        return new CreditReport(range.From, range.To, Row(null, range.During, range.Through), [.. range.Months.Select(month => Row(month.Month, month.During, month.Through))]);
    }

    private static CreditMonth Row(string? month, Figures during, Figures through)
    {
        decimal Of(params EntryCause[] causes) => causes.Sum(cause => during.Sum(Figure.Credits, cause.ToSnakeCase()));
        return new CreditMonth(
            month, Of(EntryCause.Pack, EntryCause.PackRefunded), Of(EntryCause.Grant, EntryCause.Adjustment), 0 - Of(EntryCause.Spend, EntryCause.SpendRefunded),
            0 - Of(EntryCause.Expiry), through.Sum(Figure.Credits));
    }
}
