using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Payments;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;
using Subscriptions.Domain.Wallets;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

/// <summary>How money's records look, wherever they are listed.</summary>
internal static class Tables
{
    public static Table Invoices(Visit visit, IEnumerable<InvoiceDto> invoices) => Table.Of(
        invoices,
        "No invoices yet. One is issued with the first paid plan.",
        ("Invoice", i => new Cell(i.Number) { Url = visit.Url("invoice", i.Id) }),
        ("Customer", i => visit.Customer(i.CustomerId)),
        ("Total", i => Cell.Money(i.Total, i.Currency)),
        ("Status", StatusOf),
        ("Issued", i => Cell.Date(i.IssuedAt, i.BilledTo.TimeZone)),
        ("Actions", i => Cell.Actions(PayLink(visit, i), visit.Link("PDF", "invoice-pdf", i.Id))));

    public static Cell StatusOf(InvoiceDto invoice) =>
        invoice.AmountRefunded > 0 ? Cell.Badge(invoice.AmountRefunded < invoice.Total ? "Partly refunded" : "Refunded", Tone.Neutral) : Cell.Badge(invoice.Status);

    public static Link? PayLink(Visit visit, InvoiceDto invoice) => invoice switch
    {
        { Status: not InvoiceStatus.Open } => null,
        { PayUrl: { } url } when visit.IsPortal => new Link("Pay now", $"{url}?from=portal"),
        _ => visit.Link("Record payment", "record-payment", invoice.Id),
    };

    public static Table Lines(InvoiceDto invoice) => Table.Of(
        invoice.Lines,
        "This invoice has no lines.",
        ("Description", line => new Cell(line.Description)
        {
            Style = "prose",
            Note = Display.Days(line.Kind, line.PeriodStart, line.PeriodEnd, invoice.BilledTo.TimeZone),
        }),
        ("Discount", line => Cell.Money(line.Discount == 0 ? null : -line.Discount, invoice.Currency)),
        ("Tax", line => Cell.Money(line.Tax == 0 ? null : line.Tax, invoice.Currency)),
        ("Total", line => Cell.Money(line.Total, invoice.Currency)));

    public static Table Payments(Visit visit, IEnumerable<PaymentDocument> payments) => Table.Of(
        payments,
        "No payments yet. They appear when an invoice is paid, or when you record a payment on one.",
        ("Payment", p => new Cell(p.Reference) { Url = visit.Url("invoice", p.InvoiceId) }),
        ("Customer", p => visit.Customer(p.CustomerId)),
        ("Amount", p => Cell.Money(p.Amount, p.Currency)),
        ("Status", p => Cell.Badge(p.Status)),
        ("Method", p => new Cell(Words.Join(Words.Of(p.Provider), p.MethodLabel ?? Words.Of(p.Method))) { Note = p.Status == PaymentStatus.Failed ? p.FailureMessage : p.Notes }),
        ("Date", p => visit.Time(p.CreatedAt)));

    public static Table CreditNotes(Visit visit, IEnumerable<CreditNoteDocument> notes) => Table.Of(
        notes,
        "No credit notes. One is issued when you refund or credit a paid invoice.",
        ("Credit note", n => new Cell(n.Number) { Url = visit.Url("invoice", n.InvoiceId) }),
        ("Customer", n => visit.Customer(n.CustomerId)),
        ("Total", n => Cell.Money(n.Total, n.Currency)),
        ("Refunded", n => Cell.Money(n.Refunded, n.Currency)),
        ("Reason", n => Cell.Prose(n.Reason ?? Words.Of(n.Cause))),
        ("Issued", n => Cell.Date(n.IssuedAt, visit.Zone)),
        ("Actions", n => Cell.Actions(visit.Link("PDF", "credit-note-pdf", n.Id))));

    public static Table Refunds(Visit visit, IEnumerable<RefundDocument> refunds) => Table.Of(
        refunds,
        "No refunds. To make one, open a paid invoice.",
        ("Date", r => new Cell(visit.Time(r.CreatedAt)) { Url = visit.Url("invoice", r.InvoiceId) }),
        ("Customer", r => visit.Customer(r.CustomerId)),
        ("Amount", r => Cell.Money(r.Amount, r.Currency)),
        ("Status", r => Cell.Badge(r.Status)),
        ("Provider", r => new Cell(Words.Of(r.Provider)) { Note = r.FailureMessage }));

    public static Table Credits(Visit visit, IEnumerable<WalletTransactionDocument> entries) => Table.Of(
        entries,
        "No credit transactions yet. Credits come with a credit pack, or as a grant.",
        ("Date", e => visit.Time(e.CreatedAt)),
        ("Customer", e => visit.Customer(e.CustomerId)),
        ("What", e => new Cell(Words.Of(e.Cause)) { Note = e.Cause == EntryCause.Expiry ? null : e.Reason ?? e.Reference }),
        ("Spent by", e => visit.Customer(e.Shared ? e.SpentBy : null)),
        ("Credits", e => Cell.Number(e.Amount)),
        ("Balance", e => Cell.Number(e.BalanceAfter)));
}
