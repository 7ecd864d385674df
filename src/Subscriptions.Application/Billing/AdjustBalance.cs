using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Billing;

/// <param name="Amount">Positive gives the customer credit; negative takes it back.</param>
public sealed record AdjustBalanceCommand(string CustomerId, long Amount, Currency Currency, string Reason) : ICommand<CustomerDocument>;

internal sealed class AdjustBalanceValidator : AbstractValidator<AdjustBalanceCommand>
{
    public AdjustBalanceValidator()
    {
        RuleFor(c => c.Amount).Amount(least: -Money.MaxMinorUnits).NotEqual(0).WithMessage("Must not be 0.");
        RuleFor(c => c.Reason).Line(InputRules.MaxTextLength);
    }
}

internal sealed class AdjustBalanceHandler(Accounts accounts, Caller caller, Clock clock) : IRequestHandler<AdjustBalanceCommand, CustomerDocument>
{
    public async Task<CustomerDocument> Handle(AdjustBalanceCommand command, CancellationToken ct)
    {
        var account = await accounts.LockAsync(caller.Customer(command.CustomerId), ct);
        account.Adjust(new Money(command.Amount, command.Currency), command.Reason, clock.Now);
        return CustomerDocument.From(account.Customer);
    }
}
