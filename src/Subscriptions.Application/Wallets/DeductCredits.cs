using Subscriptions.Application.Customers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>An admin's adjustment downwards. It takes from the customer's own lots alone.</summary>
public sealed record DeductCreditsCommand(string CustomerId, decimal Credits, string Reason, string? Reference = null) : ICommand<WalletTransactionDocument>;

internal sealed class DeductCreditsValidator : AbstractValidator<DeductCreditsCommand>
{
    public DeductCreditsValidator()
    {
        RuleFor(c => c.Credits).Credits();
        RuleFor(c => c.Reason).Line(InputRules.MaxTextLength);
        RuleFor(c => c.Reference).Line();
    }
}

internal sealed class DeductCreditsHandler(CustomerLocks locks, WalletLoader wallets, Caller caller, Clock clock) : IRequestHandler<DeductCreditsCommand, WalletTransactionDocument>
{
    public async Task<WalletTransactionDocument> Handle(DeductCreditsCommand command, CancellationToken ct)
    {
        var wallet = await wallets.OpenAsync((await locks.LockAsync(caller.Customer(command.CustomerId), ct)).Id, ct);
        return WalletTransactionDocument.From(wallet.Deduct(command.Credits, new Memo(command.Reference, command.Reason), clock.Now));
    }
}
