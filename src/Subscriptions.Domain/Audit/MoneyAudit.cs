using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Domain.Audit;

/// <summary>Works each stored sum out again from the documents behind it.</summary>
public static class MoneyAudit
{
    public static IEnumerable<Finding> Of(CustomerBooks books)
    {
        var (invoices, notes, payments, refunds) = (books.All<Invoice>(), books.All<CreditNote>(), books.All<Payment>(), books.All<Refund>());
        var received = payments.FindAll(payment => payment.Status == PaymentStatus.Succeeded);
        var (paymentsOf, notesOf) = (received.ToLookup(payment => payment.InvoiceId), notes.ToLookup(note => note.InvoiceId));
        var (refundsOfPayment, refundsOfNote) = (refunds.ToLookup(refund => refund.PaymentId), refunds.ToLookup(refund => refund.CreditNoteId));
        return
        [
            .. invoices.SelectMany(invoice => OfInvoice(invoice, [.. paymentsOf[invoice.Id]], [.. notesOf[invoice.Id]])),
            .. invoices.GroupBy(invoice => invoice.SubscriptionId).SelectMany(BilledTwice),
            .. payments.SelectMany(payment => OfPayment(payment, refundsOfPayment[payment.Id])),
            .. notes.SelectMany(note => Finding.Unless(note.Refunded, refundsOfNote[note.Id].Sum(refund => refund.Amount), FindingKind.Refunds, note.Id, "refunded amount", "its refunds")),
            .. invoices.Select(invoice => invoice.Currency).Concat(books.Customer.Totals.Select(totals => totals.Currency)).Concat(books.All<BalanceEntry>().Select(entry => entry.Currency))
                .Distinct().SelectMany(currency => OfBalance(books, currency)),
        ];
    }

    private static IEnumerable<Finding> OfInvoice(Invoice i, List<Payment> payments, List<CreditNote> notes) =>
    [
        .. Finding.Unless(
            (i.Subtotal, i.Discount, i.Tax, i.Total), (i.Lines.Sum(l => l.Amount), i.Lines.Sum(l => l.Discount), i.Lines.Sum(l => l.Tax), i.Lines.Sum(l => l.Total)),
            FindingKind.InvoiceTotals, i.Id, "subtotal, discount, tax and total", "its lines"),
        .. Finding.Unless(i.AmountPaid, payments.Where(payment => payment.Applied).Sum(payment => payment.Amount), FindingKind.Payments, i.Id, "paid amount", "its payments"),
        .. Finding.Unless(i.Status == InvoiceStatus.Paid, i.Outstanding == 0, FindingKind.Payments, i.Id, "being paid", "its amounts"),
        .. Finding.Unless(
            (i.AmountCredited, i.TaxCredited, i.AmountRefunded), (notes.Sum(note => note.Total), notes.Sum(note => note.Tax), notes.Sum(note => note.Refunded)),
            FindingKind.CreditNotes, i.Id, "credited amount, credited tax and refunded amount", "its credit notes"),
        .. i.AmountCredited > Math.Max(0, i.Total) || i.AmountRefunded > i.AmountPaid ? [new Finding(FindingKind.CreditNotes, i.Id, "More was given back than was paid.")] : Array.Empty<Finding>(),
    ];

    private static IEnumerable<Finding> OfPayment(Payment payment, IEnumerable<Refund> refunds)
    {
        var refunded = refunds.Where(refund => refund.Status != RefundStatus.Failed).Sum(refund => refund.Amount);
        return refunded > (payment.Status == PaymentStatus.Succeeded ? payment.Amount : 0)
            ? [new Finding(FindingKind.Refunds, payment.Id, "More was refunded than it brought.")]
            : Finding.Unless(payment.AmountRefunded, refunded, FindingKind.Refunds, payment.Id, "refunded amount", "its refunds");
    }

    /// <summary>A first invoice quotes its period before it is paid, so the edges may touch. Sharing more than half is billing it twice.</summary>
    private static IEnumerable<Finding> BilledTwice(IEnumerable<Invoice> ofSubscription)
    {
        List<(string InvoiceId, Instant Start, Instant End)> billed = [];
        foreach (var invoice in ofSubscription.Where(invoice => invoice.Status != InvoiceStatus.Void))
        {
            // A change, or buying again after a free plan, credits or outlasts the periods before it.
            if (invoice.Reason is InvoiceReason.PlanChange or InvoiceReason.Purchase)
                billed.Clear();
            if (invoice.Reason is not (InvoiceReason.Purchase or InvoiceReason.Renewal) || invoice.Lines.FirstOrDefault(line => line.Kind == LineKind.Plan) is not { PeriodStart: { } start, PeriodEnd: { } end })
                continue;

            foreach (var earlier in billed.Where(other => (Instant.Min(end, other.End) - Instant.Max(start, other.Start)) * 2 > Duration.Min(end - start, other.End - other.Start)))
                yield return new Finding(FindingKind.PeriodBilledTwice, invoice.Id, $"It bills {start} to {end}, which {earlier.InvoiceId} billed already.");

            billed.Add((invoice.Id, start, end));
        }
    }

    private static IEnumerable<Finding> OfBalance(CustomerBooks books, Currency currency)
    {
        var (id, totals) = (books.Customer.Id, books.Customer.TotalsIn(currency));
        var entries = books.All<BalanceEntry>().FindAll(entry => entry.Currency == currency);
        var received = books.All<Payment>().FindAll(payment => payment.Currency == currency && payment.Status == PaymentStatus.Succeeded);
        var refunded = books.All<Refund>().Where(refund => refund.Currency == currency && refund.Status != RefundStatus.Failed).Sum(refund => refund.Amount);
        var spent = received.Sum(payment => payment.Amount) - refunded;

        // What came in, less what went back, less what invoices used of it: the rest must be on the balance.
        var expected = spent
            + entries.Where(entry => entry.Reason == BalanceReason.Adjustment).Sum(entry => entry.Amount)
            + books.All<CreditNote>().Where(note => note.Currency == currency).Sum(note => note.Total)
            - books.All<Invoice>().Where(invoice => invoice.Currency == currency && invoice.Status != InvoiceStatus.Void).Sum(invoice => invoice.BalanceApplied + invoice.AmountPaid);
        return
        [
            .. Finding.Unless(totals.Balance, entries.Sum(entry => entry.Amount), FindingKind.Balance, id, $"{currency} balance", "its entries"),
            .. Finding.Unless(totals.Balance, expected, FindingKind.Balance, id, $"{currency} balance", "its invoices, payments, credit notes and refunds"),
            .. Finding.Unless(totals.Spent, spent, FindingKind.Payments, id, $"total spent in {currency}", "its payments and refunds"),
        ];
    }
}
