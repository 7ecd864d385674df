using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

internal static class InvoiceScreens
{
    public static async Task<View> Show(Visit visit)
    {
        var invoice = await visit.Send(new GetInvoiceQuery(visit.Id));
        var zone = invoice.BilledTo.TimeZone;
        var open = invoice.Status == InvoiceStatus.Open;
        Cell Amount(long amount) => Cell.Money(amount == 0 ? null : amount, invoice.Currency);
        return new View(
            $"Invoice {invoice.Number}",
            Totals(invoice),
            Tables.Lines(invoice),
            await visit.ExcerptAsync("Payments", new ListPaymentsQuery { InvoiceId = invoice.Id }, Tables.Payments),
            await visit.ExcerptAsync("Credit notes", new ListCreditNotesQuery { InvoiceId = invoice.Id }, Tables.CreditNotes),
            await visit.ExcerptAsync("Refunds", new ListRefundsQuery { InvoiceId = invoice.Id }, Tables.Refunds))
        {
            Badge = Tables.StatusOf(invoice),
            Actions =
            [
                Tables.PayLink(visit, invoice)?.Primary(),
                open ? visit.Link("Charge saved card", "charge", invoice.Id) : null,
                invoice.Status == InvoiceStatus.Paid && invoice.AmountCredited < invoice.Total ? visit.Link("Refund", "refund", invoice.Id) : null,
                visit.Link("Download PDF", "invoice-pdf", invoice.Id),
                open ? visit.Link("Void", "void", invoice.Id) : null,
            ],
            Aside =
            [
                new Facts(
                    ("Customer", visit.IsPortal ? null : visit.Customer(invoice.CustomerId)),
                    ("Billed to", new Cell(invoice.BilledTo.Name) { Note = Words.Join(invoice.BilledTo.Email, invoice.BilledTo.Address, invoice.BilledTo.TaxId) }),
                    ("For", Words.Of(invoice.Reason)),
                    ("Issued", Cell.Date(invoice.IssuedAt, zone)),
                    ("Due", Cell.Date(open ? invoice.DueAt : null, zone)),
                    ("Next charge", Cell.Date(invoice.NextChargeAt, zone)),
                    ("Paid", Cell.Date(invoice.PaidAt, zone)),
                    ("Credited", Amount(invoice.AmountCredited)),
                    ("Refunded", Amount(invoice.AmountRefunded)),
                    ("Order", invoice.OrderNumber),
                    ("Notes", invoice.Notes)) { Title = "Details" },
            ],
        };
    }

    public static Stats Totals(InvoiceDto invoice) => new(
        ("Total", Display.Amount(invoice.Total, invoice.Currency), invoice.Tax == 0 ? null : $"Includes {Display.Amount(invoice.Tax, invoice.Currency)} tax"),
        ("From the balance", Display.Amount(Math.Max(invoice.BalanceApplied, 0), invoice.Currency), invoice.BalanceApplied < 0 ? $"{Display.Amount(-invoice.BalanceApplied, invoice.Currency)} moves through the balance" : null),
        ("Amount due", Display.Amount(invoice.AmountDue, invoice.Currency), null));

    public static Task<View> Pdf(Visit visit) => PrintAsync(visit, new PrintInvoiceQuery(visit.Id, PrintFormat.Pdf));

    public static Task<View> CreditNotePdf(Visit visit) => PrintAsync(visit, new PrintCreditNoteQuery(visit.Id, PrintFormat.Pdf));

    public static Task<View> RecordPayment(Visit visit) => AskAsync(visit, "Record a payment", (invoice, back) => new Form(
        $"Record {Display.Amount(invoice.AmountDue, invoice.Currency)} as paid",
        back,
        input => visit.Do(new RecordOfflinePaymentCommand(invoice.Id, input.Chosen<OfflineMethod>("method"), input.Text("reference"), input.Text("notes")), "The payment is recorded."),
        Field.Select("method", "Method", Enum.GetValues<OfflineMethod>().Select(method => (method.ToSnakeCase(), Words.Of(method)))),
        new Field("reference", "Reference", Hint: "The bank's or the cashier's."),
        new Field("notes", "Notes", Hint: "The customer can see them.", Type: "textarea")));

    public static Task<View> Refund(Visit visit) => AskAsync(visit, "Refund", (invoice, back) => new Form(
        "Give the money back",
        back,
        async input =>
        {
            var command = new CreditInvoiceCommand(invoice.Id, input.Amount("amount", invoice.Currency) ?? throw FormInput.Missing("amount"), input.Text("reason"), input.Required("to") == "payment");
            var (note, refunds) = await visit.Send(command);
            return new Outcome($"Credit note {note.Number} for {Display.Amount(note.Total, note.Currency)} is issued."
                + (refunds.All(refund => refund.Status == RefundStatus.Succeeded) ? "" : " The provider has not confirmed the refund: see its status below."));
        },
        Field.Money("amount", $"Amount in {invoice.Currency}", invoice.Total - invoice.AmountCredited, invoice.Currency, "Tax included. This cannot be undone.").Required(),
        Field.Select("to", "Send it to", [("payment", "The original payment"), ("balance", "The customer's balance, for later invoices")]),
        new Field("reason", "Reason", Hint: "Printed on the credit note."))
    { IsDestructive = true });

    public static Task<View> Charge(Visit visit) => AskAsync(visit, "Charge the saved card", (invoice, back) => new Form(
        $"Charge {Display.Amount(invoice.AmountDue, invoice.Currency)}",
        back,
        async _ => (await visit.Send(new ChargeInvoiceCommand(invoice.Id))).Status == InvoiceStatus.Paid
            ? new Outcome("The invoice is paid.")
            : throw new DomainException("not_paid", "The charge has not gone through, so the invoice is still open. Its payments show why.")));

    public static Task<View> Void(Visit visit) => AskAsync(visit, "Void this invoice for good?", (invoice, back) =>
        new Form("Void invoice", back, _ => visit.Do(new VoidInvoiceCommand(invoice.Id), "The invoice is void.")) { IsDestructive = true });

    private static async Task<View> AskAsync(Visit visit, string title, Func<InvoiceDto, string, Form> form)
    {
        var invoice = await visit.Send(new GetInvoiceQuery(visit.Id));
        return new View(title)
        {
            Subtitle = Words.Join($"Invoice {invoice.Number}", invoice.BilledTo.Name, Display.Amount(invoice.Total, invoice.Currency), Words.Of(invoice.Status)),
            Form = form(invoice, visit.Url("invoice", invoice.Id)),
        };
    }

    private static async Task<View> PrintAsync(Visit visit, IQuery<PrintedFile> query)
    {
        var file = await visit.Send(query);
        return View.OfFile(file.Content, "application/pdf", $"{file.Number}.pdf");
    }
}
