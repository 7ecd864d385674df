using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

/// <summary>Links that let whoever holds them see and pay one invoice, without a key.</summary>
public sealed class PayLinks(ISecrets secrets, PublicAddress address)
{
    private const string Purpose = "pay-link";

    public string UrlOf(string invoiceId) => address.UrlOf($"/pay/{invoiceId}/{secrets.Sign(Purpose, invoiceId)}");

    public bool IsGenuine(string invoiceId, string signature) => secrets.Verify(Purpose, invoiceId, signature);

    public InvoiceDto Present(Invoice invoice) => Present(InvoiceDocument.From(invoice));

    /// <summary>A preview has no number, and nothing to pay yet.</summary>
    public InvoiceDto Present(InvoiceDocument invoice) =>
        new(invoice) { PayUrl = invoice is { Status: InvoiceStatus.Open, Number: not null } ? UrlOf(invoice.Id) : null };
}
