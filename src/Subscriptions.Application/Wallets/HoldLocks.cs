using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

internal sealed class HoldLocks(IHoldRepository holds, Spenders spenders, Caller caller)
{
    public async Task<(Spender Spender, CreditHold Hold)> LockAsync(string customerId, string id, CancellationToken ct)
    {
        var seen = await holds.PeekAsync(caller.Customer(customerId), id, ct) ?? throw new NotFoundException("hold", id);
        var (spender, _) = await spenders.LockForDrawsAsync(seen.CustomerId, seen.Draws, ct);
        return (spender, await holds.GetAsync(id, ct));
    }
}
