namespace Subscriptions.Application.Billing;

public sealed record GetInvoiceQuery(string Id) : IQuery<InvoiceDto>;

internal sealed class GetInvoiceHandler(CurrentInvoices invoices, PayLinks links) : IRequestHandler<GetInvoiceQuery, InvoiceDto>
{
    public async Task<InvoiceDto> Handle(GetInvoiceQuery query, CancellationToken ct) => links.Present(await invoices.GetAsync(query.Id, ct));
}
