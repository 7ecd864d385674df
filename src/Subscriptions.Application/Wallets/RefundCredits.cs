using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Returns a spend to the lots that it came from, once.</summary>
/// <param name="CustomerId">Who spent, or the owner of the pool.</param>
public sealed record RefundCreditsCommand(string CustomerId, string TransactionId, string? Reason = null) : ICommand<WalletTransactionDocument>;

internal sealed class RefundCreditsValidator : AbstractValidator<RefundCreditsCommand>
{
    public RefundCreditsValidator() => RuleFor(c => c.Reason).Text();
}

internal sealed class RefundCreditsHandler(Spenders spenders, IWalletEntryRepository entries, ILotRepository lots, Caller caller, Clock clock)
    : IRequestHandler<RefundCreditsCommand, WalletTransactionDocument>
{
    public async Task<WalletTransactionDocument> Handle(RefundCreditsCommand command, CancellationToken ct)
    {
        var customerId = caller.Customer(command.CustomerId);
        if (await entries.FindAsync(command.TransactionId, ct) is not { } entry || (entry.CustomerId != customerId && entry.SpentBy != customerId))
            throw new NotFoundException("transaction", command.TransactionId);
        if (entry.Cause != EntryCause.Spend)
            throw new DomainException("not_a_spend", $"The transaction is a {entry.Type.ToSnakeCase()}, and only usage is refunded. Grant or deduct credits instead.");

        // Entries never change, so they can name the wallets to lock. Whether a refund exists is read under the lock.
        List<Draw> draws = [.. (await entries.ListOfSpendAsync(entry.SpendId!, ct)).SelectMany(part => part.Draws)];
        var (spender, wallets) = await spenders.LockForDrawsAsync(customerId, draws, ct);
        foreach (var draw in draws)
            wallets.Single(wallet => wallet.Wallet.Id == draw.OwnerId).Include(await lots.GetAsync(draw.LotId, ct));

        var refunds = spender.Refund(await entries.ListOfSpendAsync(entry.SpendId!, ct), command.Reason, clock.Now);
        return WalletTransactionDocument.For(customerId, refunds, spender, clock.Now);
    }
}
