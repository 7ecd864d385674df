using Subscriptions.Application.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Sends credit on the balance back through the customer's latest payments.</summary>
/// <param name="Amount">Without it, the whole balance.</param>
public sealed record RefundBalanceCommand(string CustomerId, Currency Currency, long? Amount) : ICommand<BalanceRefund>;

public sealed record BalanceRefund(IReadOnlyList<RefundDocument> Refunds);

internal sealed class RefundBalanceValidator : AbstractValidator<RefundBalanceCommand>
{
    public RefundBalanceValidator() => RuleFor(c => c.Amount).Amount();
}

internal sealed class RefundBalanceHandler(Accounts accounts, IPaymentRepository payments, Caller caller, Clock clock) : IRequestHandler<RefundBalanceCommand, BalanceRefund>
{
    private const int MostPayments = 100;

    public async Task<BalanceRefund> Handle(RefundBalanceCommand command, CancellationToken ct)
    {
        var account = await accounts.LockAsync(caller.Customer(command.CustomerId), ct);
        var amount = new Money(command.Amount ?? Math.Max(1, account.BalanceIn(command.Currency)), command.Currency);
        account.EnsureBalanceCovers(amount);

        var shares = CreditNotes.Share(amount.MinorUnits, await payments.ListRefundableAsync(account.Customer.Id, amount.Currency, MostPayments, ct));
        var possible = amount with { MinorUnits = shares.Sum(share => share.Amount) };
        if (possible != amount)
            throw new DomainException("exceeds_amount_paid", $"The customer's payments can take back only {possible}. Ask for that or less.");

        var refunds = shares.ConvertAll(share => Refund.Start(account.Changes, share.Payment, share.Amount, creditNoteId: null, clock.Now));
        foreach (var refund in refunds)
            account.PayOut(refund.Money, refund.Id, clock.Now);

        return new BalanceRefund(refunds.ConvertAll(RefundDocument.From));
    }
}

internal sealed class SendBalanceRefunds(RefundSender sender, IRefundRepository refunds) : IFollowUp<RefundBalanceCommand, BalanceRefund>
{
    public async Task<BalanceRefund> RunAsync(RefundBalanceCommand command, BalanceRefund committed, CancellationToken ct)
    {
        await sender.SendNewAsync(committed.Refunds[0].CustomerId, ct);
        List<RefundDocument> current = [];
        foreach (var refund in committed.Refunds)
            current.Add(RefundDocument.From(await refunds.GetAsync(refund.Id, ct)));

        return new BalanceRefund(current);
    }
}
