using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Reports;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>The currency that the dashboard and the reports are for. Currencies are never added up.</summary>
internal sealed record ReportScope(Visit Visit, IReadOnlyList<string> Currencies, Currency Currency)
{
    public static async Task<ReportScope> OfAsync(Visit visit)
    {
        var known = (await visit.Send(new ReportCurrenciesQuery(visit.Consistent))).Currencies;
        var code = visit.Query("currency") ?? (known is [var busiest, ..] ? busiest : "USD");
        return new(visit, known, Currency.Find(code) ?? throw new InvalidInputException("currency", "Must be a currency code, such as USD."));
    }

    public string Amount(decimal minorUnits) => Display.Amount((long)minorUnits, Currency);

    /// <summary>Without a fraction that is all zeros, for a chart.</summary>
    public string Short(decimal minorUnits) =>
        Currency.Exponent > 0 && decimal.IsInteger(new Money((long)minorUnits, Currency).MajorUnits) ? Amount(minorUnits)[..^(Currency.Exponent + 1)] : Amount(minorUnits);

    public Cell Money(long? minorUnits) => Cell.Money(minorUnits, Currency);
}
