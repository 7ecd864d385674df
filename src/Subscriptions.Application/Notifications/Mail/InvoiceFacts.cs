using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

internal sealed class InvoiceFacts(CurrentInvoices invoices, PayLinks links, IEnumerable<IDocumentPrinter> printers)
{
    /// <returns>Null if the mail asks for money that is no longer due.</returns>
    public async Task<MailContent?> FindAsync(MailCause cause, CancellationToken ct)
    {
        var invoice = await invoices.GetAsync(cause.AboutId, ct);
        if (invoice.Status != (cause.Kind == MailKind.Receipt ? InvoiceStatus.Paid : InvoiceStatus.Open))
            return null;

        var zone = invoice.BilledTo.TimeZone;
        var facts = new MailFacts
        {
            InvoiceNumber = invoice.Number,
            Amount = Display.Amount(invoice.Status == InvoiceStatus.Paid ? invoice.Total : invoice.AmountDue, invoice.Currency),
            Date = Display.Date(invoice.PaidAt ?? invoice.DueAt, zone),
            PayUrl = links.Present(invoice).PayUrl,
            RetryDate = invoice.NextChargeAt is { } retry ? Display.Date(retry, zone) : null,
        };
        return new MailContent(facts, PrintedFile.Of(Printables.Of(invoice, facts.PayUrl), PrintFormat.Pdf, printers));
    }
}
