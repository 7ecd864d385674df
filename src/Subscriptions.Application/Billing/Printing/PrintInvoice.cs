namespace Subscriptions.Application.Billing.Printing;

public sealed record PrintInvoiceQuery(string Id, PrintFormat Format) : IQuery<PrintedFile>;

public sealed record PrintedFile(string Number, PrintFormat Format, byte[] Content)
{
    internal static PrintedFile Of(PrintableDocument document, PrintFormat format, IEnumerable<IDocumentPrinter> printers) =>
        new(document.Number, format, printers.Single(printer => printer.Format == format).Print(document));
}

internal sealed class PrintInvoiceHandler(CurrentInvoices invoices, PayLinks links, IEnumerable<IDocumentPrinter> printers)
    : IRequestHandler<PrintInvoiceQuery, PrintedFile>
{
    public async Task<PrintedFile> Handle(PrintInvoiceQuery query, CancellationToken ct)
    {
        var invoice = await invoices.GetAsync(query.Id, ct);
        return PrintedFile.Of(Printables.Of(invoice, links.Present(invoice).PayUrl), query.Format, printers);
    }
}
