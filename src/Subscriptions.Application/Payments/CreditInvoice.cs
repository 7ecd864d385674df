using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Payments;

/// <param name="Amount">Tax included. Without it, all that is left.</param>
/// <param name="Refund">Sends the money back. Otherwise it goes to the customer's balance.</param>
public sealed record CreditInvoiceCommand(string InvoiceId, long? Amount, string? Reason, bool Refund) : ICommand<CreditResult>;

public sealed record CreditResult(CreditNoteDocument CreditNote, IReadOnlyList<RefundDocument> Refunds);

internal sealed class CreditInvoiceValidator : AbstractValidator<CreditInvoiceCommand>
{
    public CreditInvoiceValidator()
    {
        RuleFor(c => c.Amount).Amount();
        RuleFor(c => c.Reason).Text();
    }
}

internal sealed class CreditInvoiceHandler(Accounts accounts, CreditNotes notes, IUnitOfWork unitOfWork, Caller caller)
    : IRequestHandler<CreditInvoiceCommand, CreditResult>
{
    public async Task<CreditResult> Handle(CreditInvoiceCommand command, CancellationToken ct)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(command.InvoiceId, ct);
        if (invoice.Status != InvoiceStatus.Paid)
            throw new DomainException("invoice_not_paid", $"Invoice {invoice.Number} is {invoice.Status.ToSnakeCase()}, so there is nothing to give back. An open invoice can be voided.");

        var left = await notes.CreditableAsync(invoice, ct);
        if (left == 0 || command.Amount > left)
        {
            throw new DomainException("exceeds_amount_paid", $"Only {new Money(left, invoice.Currency)} of invoice {invoice.Number} is left to give back. Ask for that or less.",
                new Dictionary<string, object?> { ["creditable"] = left });
        }

        var note = await notes.IssueAsync(account, invoice, new CreditRequest(command.Amount ?? left, CreditCause.Manual, command.Reason, caller.Actor), command.Refund, ct);
        await unitOfWork.SaveChangesAsync(ct);
        return new CreditResult(CreditNoteDocument.From(note), []);
    }
}

internal sealed class SendCreditRefunds(RefundSender sender, IRefundRepository refunds) : IFollowUp<CreditInvoiceCommand, CreditResult>
{
    public async Task<CreditResult> RunAsync(CreditInvoiceCommand command, CreditResult committed, CancellationToken ct)
    {
        await sender.SendNewAsync(committed.CreditNote.CustomerId, ct);
        return committed with { Refunds = [.. (await refunds.ListOfCreditNoteAsync(committed.CreditNote.Id, ct)).Select(RefundDocument.From)] };
    }
}
