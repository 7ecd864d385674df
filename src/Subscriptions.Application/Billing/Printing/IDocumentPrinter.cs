namespace Subscriptions.Application.Billing.Printing;

public enum PrintFormat
{
    Pdf,
    Html,
}

public interface IDocumentPrinter
{
    PrintFormat Format { get; }

    byte[] Print(PrintableDocument document);
}
