using System.Globalization;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Lifecycle;

public sealed partial class Subscription
{
    public IReadOnlyList<AccruedCommission> Commission { get; private set; } = [];

    /// <summary>Books a sale at the rate in force now. Each fee is rounded by itself, so that fees sum to the invoice.</summary>
    public Sale ReportSale(BillingAccount account, string reference, Money amount, Instant now)
    {
        var percent = Terms(account).Plan.CommissionPercent ?? 0;
        var sale = Sale.Record(account.Changes.NewId("sale"), this, reference, amount, percent, now);
        account.Changes.Add(sale);
        if (sale.Fee == 0)
            return sale;

        var before = Commission.FirstOrDefault(accrued => accrued.Percent == percent && accrued.Currency == amount.Currency)
            ?? new AccruedCommission(percent, amount.Currency, 0, 0, 0, now);
        Commission =
        [
            .. Commission.Where(accrued => accrued != before),
            before with { Sales = before.Sales + 1, SalesTotal = checked(before.SalesTotal + amount.MinorUnits), Fees = before.Fees + sale.Fee },
        ];
        return sale;
    }

    private void InvoiceCommission(BillingAccount account, Instant at)
    {
        foreach (var inCurrency in Commission.GroupBy(accrued => accrued.Currency))
        {
            var lines = inCurrency.Select(accrued => new InvoiceLine(LineKind.Commission, Describe(accrued), accrued.Fees, 0, account.TaxRate, accrued.Since, at));
            var draft = new InvoiceDraft(InvoiceReason.Commission, Id, inCurrency.Key, [.. lines], at.PlusDays(account.Policy.UnpaidDays, TimeZone));
            var invoice = account.Issue(draft with { AutoCharge = AutoCharge.WithRetries, Metadata = Metadata }, at);
            LatestInvoiceId = Pending?.InvoiceId ?? invoice.Id;
        }

        Commission = [];
    }

    private static string Describe(AccruedCommission accrued) => string.Create(
        CultureInfo.InvariantCulture,
        $"{accrued.Percent:0.####}% commission on {accrued.Sales} {(accrued.Sales == 1 ? "sale" : "sales")} of {new Money(accrued.SalesTotal, accrued.Currency)}");
}
