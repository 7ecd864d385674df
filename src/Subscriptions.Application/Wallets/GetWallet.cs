using Subscriptions.Application.Customers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

public sealed record GetWalletQuery(string Id) : IQuery<WalletDto>;

/// <param name="Balance">What can be spent now, shared pools included.</param>
/// <param name="Lots">In the order that they are spent.</param>
public sealed record WalletDto(string CustomerId, decimal Balance, decimal Held, decimal LowBalance, IReadOnlyList<WalletLotDto> Lots);

/// <param name="Spendable">What this customer may take of it now, after holds and their cap.</param>
public sealed record WalletLotDto(string Id, string OwnerId, string? SubscriptionId, decimal Granted, decimal Remaining, decimal Spendable, Instant? ExpiresAt);

internal sealed class GetWalletHandler(ICustomerRepository customers, SpenderCopies copies, WalletPolicy policy, Caller caller, Clock clock)
    : IRequestHandler<GetWalletQuery, WalletDto>
{
    public async Task<WalletDto> Handle(GetWalletQuery query, CancellationToken ct)
    {
        var customer = await customers.GetAsync(caller.Customer(query.Id), ct);
        var (spender, own) = await copies.LoadAsync(customer.Id, ct);
        var lots = spender.LotsAt(clock.Now).Select(reach => new WalletLotDto(
            reach.Lot.Id, reach.Lot.CustomerId, reach.Lot.SubscriptionId, reach.Lot.Granted, reach.Lot.Remaining, reach.Spendable, reach.Lot.ExpiresAt));
        return new WalletDto(customer.Id, spender.BalanceAt(clock.Now), spender.Held, own?.LowBalance ?? policy.LowBalance, [.. lots]);
    }
}
