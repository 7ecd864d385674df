using Subscriptions.Application.Billing;

namespace Subscriptions.Application.Payments;

/// <summary>Charges the customer's saved method now. A decline is an outcome: the invoice comes back still open.</summary>
public sealed record ChargeInvoiceCommand(string InvoiceId) : ICommand<InvoiceDto>;

internal sealed class ChargeInvoiceHandler(Accounts accounts, Charges charges, PayLinks links) : IRequestHandler<ChargeInvoiceCommand, InvoiceDto>
{
    public async Task<InvoiceDto> Handle(ChargeInvoiceCommand command, CancellationToken ct)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(command.InvoiceId, ct);
        await charges.PlanNowAsync(account, invoice, ct);
        return links.Present(invoice);
    }
}

internal sealed class MakeRequestedCharge(Charges charges, ISender sender) : IFollowUp<ChargeInvoiceCommand, InvoiceDto>
{
    public async Task<InvoiceDto> RunAsync(ChargeInvoiceCommand command, InvoiceDto committed, CancellationToken ct)
    {
        await charges.ChargeIfDueAsync(committed.Id, ct);
        return await sender.Send(new GetInvoiceQuery(committed.Id), ct);
    }
}
