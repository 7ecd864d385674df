using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.Infrastructure.Billing.Printing;

/// <summary>The words that the printers add to a document, shared so that both forms read the same.</summary>
internal static class Wording
{
    public const string Seller = "From";
    public const string Buyer = "Bill to";
    public const string PayOnline = "Pay online";
    public const string Description = "Description";

    public static string TitleOf(PrintableDocument document) => PlainText.OneLine($"{document.Title} {document.Number}");
}
