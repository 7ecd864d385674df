using Subscriptions.Application.Common.Json;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <param name="ExpiresAt">Without it, the credits never expire.</param>
public sealed record GrantCreditsCommand(string CustomerId, decimal Credits, Instant? ExpiresAt = null, string? Reason = null, string? Reference = null)
    : ICommand<WalletTransactionDocument>;

internal sealed class GrantCreditsValidator : AbstractValidator<GrantCreditsCommand>
{
    public GrantCreditsValidator()
    {
        RuleFor(c => c.Credits).Credits();
        RuleFor(c => c.ExpiresAt).Plausible();
        RuleFor(c => c.Reason).Text();
        RuleFor(c => c.Reference).Line();
    }
}

internal sealed class GrantCreditsHandler(CustomerLocks locks, WalletLoader wallets, Caller caller, Clock clock) : IRequestHandler<GrantCreditsCommand, WalletTransactionDocument>
{
    public async Task<WalletTransactionDocument> Handle(GrantCreditsCommand command, CancellationToken ct)
    {
        var customer = await locks.LockAsync(caller.Customer(command.CustomerId), ct);
        if (command.ExpiresAt <= clock.Now)
            throw new InvalidInputException("expiresAt", $"Must be after now, which is {clock.Now}.");

        var wallet = await wallets.OpenAsync(customer.Id, ct);
        return WalletTransactionDocument.From(wallet.Grant(command.Credits, command.ExpiresAt, origin: null, new Memo(command.Reference, command.Reason), clock.Now));
    }
}
