using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

/// <summary>Lets a feature show on a copy of an open invoice what its due steps will do to it.</summary>
internal interface IInvoiceForesight
{
    /// <returns>Null if the feature has nothing to say about this invoice.</returns>
    Task<Invoice?> CatchUpCopyAsync(Invoice open, CancellationToken ct);
}

/// <summary>Reads an invoice as it is now: one whose time ran out is void, whether or not a job has said so yet.</summary>
internal sealed class CurrentInvoices(IInvoiceRepository invoices, IEnumerable<IInvoiceForesight> features, Caller caller)
{
    public async Task<Invoice> GetAsync(string id, CancellationToken ct)
    {
        var invoice = await invoices.GetAsync(id, caller, ct);
        foreach (var feature in features.TakeWhile(_ => invoice.Status == InvoiceStatus.Open))
            invoice = await feature.CatchUpCopyAsync(invoice, ct) ?? invoice;

        return invoice;
    }
}
