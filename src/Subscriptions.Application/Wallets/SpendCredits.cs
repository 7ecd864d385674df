using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

public sealed record SpendCreditsCommand(
    string CustomerId, decimal? Credits = null, string? Action = null, string? Module = null, decimal? DistanceKm = null, decimal? Price = null, string? Reference = null)
    : ICommand<WalletTransactionDocument>, ICreditCost;

internal sealed class SpendCreditsValidator : AbstractValidator<SpendCreditsCommand>
{
    public SpendCreditsValidator()
    {
        Include(new CreditCostValidator(isOptional: false));
        RuleFor(c => c.Reference).Line();
    }
}

internal sealed class SpendCreditsHandler(Spenders spenders, ActionPricer pricer, Caller caller, Clock clock) : IRequestHandler<SpendCreditsCommand, WalletTransactionDocument>
{
    public async Task<WalletTransactionDocument> Handle(SpendCreditsCommand command, CancellationToken ct)
    {
        var (customer, spender) = await spenders.LockAsync(caller.Customer(command.CustomerId), ct);
        var (credits, rule) = await pricer.PriceAsync(command, customer, ct);
        return WalletTransactionDocument.For(customer.Id, spender.Spend(credits, new Memo(command.Reference, Rule: rule), clock.Now), spender, clock.Now);
    }
}
