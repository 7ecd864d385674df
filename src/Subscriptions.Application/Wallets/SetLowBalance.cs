using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Wallets;

/// <param name="LowBalance">Null returns to the business's default, and 0 switches the event off.</param>
public sealed record SetLowBalanceCommand(string CustomerId, decimal? LowBalance) : IWorkflow<WalletDto>;

internal sealed class SetLowBalanceValidator : AbstractValidator<SetLowBalanceCommand>
{
    public SetLowBalanceValidator() => RuleFor(c => c.LowBalance).Number(0, InputRules.MostCredits, decimals: 2);
}

internal sealed class SetLowBalanceHandler(IUnitOfWork unitOfWork, CustomerLocks locks, WalletLoader wallets, ISender sender, Caller caller)
    : IRequestHandler<SetLowBalanceCommand, WalletDto>
{
    public async Task<WalletDto> Handle(SetLowBalanceCommand command, CancellationToken ct)
    {
        var customerId = await unitOfWork.ExecuteAsync(
            async () =>
            {
                var customer = await locks.LockAsync(caller.Customer(command.CustomerId), CancellationToken.None);
                (await wallets.OpenAsync(customer.Id, CancellationToken.None)).Wallet.WarnBelow(command.LowBalance);
                return customer.Id;
            },
            ct);
        return await sender.Send(new GetWalletQuery(customerId), ct);
    }
}
