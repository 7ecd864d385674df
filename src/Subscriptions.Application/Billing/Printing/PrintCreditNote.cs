using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing.Printing;

public sealed record PrintCreditNoteQuery(string Id, PrintFormat Format) : IQuery<PrintedFile>;

internal sealed class PrintCreditNoteHandler(IOwnedRepository<CreditNote> notes, IInvoiceRepository invoices, IEnumerable<IDocumentPrinter> printers, Caller caller)
    : IRequestHandler<PrintCreditNoteQuery, PrintedFile>
{
    public async Task<PrintedFile> Handle(PrintCreditNoteQuery query, CancellationToken ct)
    {
        var note = await notes.GetAsync(query.Id, caller, ct);
        return PrintedFile.Of(Printables.Of(note, await invoices.GetAsync(note.InvoiceId, ct)), query.Format, printers);
    }
}
