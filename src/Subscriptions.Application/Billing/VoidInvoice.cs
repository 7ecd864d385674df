namespace Subscriptions.Application.Billing;

public sealed record VoidInvoiceCommand(string Id) : ICommand<InvoiceDto>;

internal sealed class VoidInvoiceHandler(Accounts accounts, PayLinks links, Clock clock) : IRequestHandler<VoidInvoiceCommand, InvoiceDto>
{
    public async Task<InvoiceDto> Handle(VoidInvoiceCommand command, CancellationToken ct)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(command.Id, ct);
        invoice.EnsureOursToCollect();
        account.Void(invoice, clock.Now);
        return links.Present(invoice);
    }
}
