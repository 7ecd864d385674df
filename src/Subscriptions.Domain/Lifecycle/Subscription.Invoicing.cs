using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

// Quoting periods and putting them on invoices.
public sealed partial class Subscription
{
    /// <summary>Invoices the period after this one, which is a first payment after a trial or a free plan.</summary>
    internal Invoice InvoiceNextPeriod(BillingAccount account, Offer next, Instant at)
    {
        if (Terms(account).Price.IsPaid)
            RequestRenewal(account, next, AutoCharge.WithRetries, at);
        else
            RequestFirstPayment(account, next, AutoCharge.WithRetries, at);

        return PendingInvoice(account)!;
    }

    private void RequestFirstPayment(BillingAccount account, Offer offer, AutoCharge autoCharge, Instant now, string? notes = null)
    {
        var lapsesAt = now.PlusDays(account.Policy.UnpaidDays, TimeZone);
        var (line, period) = QuoteFullPeriod(account, offer, now, offer.Price.Period.Boundary(now, 1, TimeZone));
        var draft = Draft(InvoiceReason.Purchase, offer, [line], lapsesAt) with { AutoCharge = autoCharge, Notes = notes };
        Pending = new PendingCharge(Issue(account, draft, now).Id, ChargeEffect.Start, offer.Key, [period]) { LapsesAt = lapsesAt };
    }

    private void RequestRenewal(BillingAccount account, Offer offer, AutoCharge autoCharge, Instant now)
    {
        var (line, period) = QuoteFullPeriod(account, offer, PaidThrough, Cycle!.Extend(offer.Price.Period, TimeZone).End(TimeZone));
        var draft = Draft(InvoiceReason.Renewal, offer, [line], Instant.Max(PaidThrough, now)) with { AutoCharge = autoCharge };
        Pending = new PendingCharge(Issue(account, draft, now).Id, ChargeEffect.Extend, offer.Key, [period]);
    }

    private (InvoiceLine Line, PaidPeriod Period) QuoteFullPeriod(BillingAccount account, Offer offer, Instant start, Instant end)
    {
        var price = offer.Price;
        var discount = Discount?.ForNextPeriod?.DiscountOn(new Money(price.Amount, price.Currency)) ?? 0;
        var line = new InvoiceLine(LineKind.Plan, $"{offer.Title} ({price.Name ?? price.Period.InWords()})", price.Amount, discount, account.TaxRate, start, end);
        return (line, Priced(PaidPeriod.Between(start, end, TimeZone), line));
    }

    private (InvoiceLine Line, PaidPeriod Period) QuoteDaysLeft(BillingAccount account, Offer offer, PaidPeriod period, Instant now)
    {
        var days = period.DaysLeft(now, TimeZone);
        var amount = new Money(Money.Share(offer.Price.Amount, days, period.Days), offer.Price.Currency);
        var discount = LastingCoupon(period)?.DiscountOn(amount, days, period.Days) ?? 0;
        var line = new InvoiceLine(
            LineKind.Plan, $"{offer.Title} ({days} of {period.Days} days)", amount.MinorUnits, discount, account.TaxRate, Instant.Max(now, period.Start), period.End);
        return (line, Priced(period, line) with { ValueDays = days, Discounted = period.Discounted });
    }

    /// <summary>Credits for the days left, taxed as they were when bought.</summary>
    private IEnumerable<InvoiceLine> UnusedTimeLines(Offer terms, Instant now) =>
        from period in Periods
        let unused = period.UnusedValue(now, TimeZone)
        where unused > 0
        let days = period.DaysLeft(now, TimeZone)
        select new InvoiceLine(
            LineKind.UnusedTime, $"Unused time on {terms.Title} ({days} of {period.Days} days)", -unused, 0, period.TaxRate, Instant.Max(now, period.Start), period.End);

    private static PaidPeriod Priced(PaidPeriod period, InvoiceLine line) =>
        period with { Value = line.Amount - line.Discount, TaxRate = line.TaxRate, Discounted = line.Discount > 0 };

    private InvoiceDraft Draft(InvoiceReason reason, Offer offer, IReadOnlyList<InvoiceLine> lines, Instant dueAt) =>
        new(reason, Id, offer.Price.Currency, lines, dueAt)
        {
            Offer = offer.Key,
            Coupon = lines.Any(line => line.Discount > 0) ? Discount?.Coupon.Key : null,
        };

    private Invoice Issue(BillingAccount account, InvoiceDraft draft, Instant now)
    {
        var invoice = account.Issue(draft with { Metadata = Metadata }, now);
        LatestInvoiceId = invoice.Id;
        return invoice;
    }
}
