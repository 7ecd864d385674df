using Subscriptions.Application.Customers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Spends what was held, or less, and frees the rest.</summary>
public sealed record CaptureHoldCommand(
    string CustomerId, string HoldId, decimal? Credits = null, string? Action = null, string? Module = null, decimal? DistanceKm = null, decimal? Price = null)
    : ICommand<WalletTransactionDocument>, ICreditCost;

internal sealed class CaptureHoldValidator : AbstractValidator<CaptureHoldCommand>
{
    public CaptureHoldValidator() => Include(new CreditCostValidator(isOptional: true));
}

internal sealed class CaptureHoldHandler(HoldLocks holds, CustomerLocks locks, ActionPricer pricer, Clock clock) : IRequestHandler<CaptureHoldCommand, WalletTransactionDocument>
{
    public async Task<WalletTransactionDocument> Handle(CaptureHoldCommand command, CancellationToken ct)
    {
        var (spender, hold) = await holds.LockAsync(command.CustomerId, command.HoldId, ct);
        var (credits, rule) = command is { Credits: null, Action: null }
            ? (hold.Credits, null)
            : await pricer.PriceAsync(command, await locks.LockAsync(hold.CustomerId, ct), ct);
        return WalletTransactionDocument.For(hold.CustomerId, spender.Capture(hold, credits, new Memo(hold.Reference, Rule: rule), clock.Now), spender, clock.Now);
    }
}
