using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Gathers the wallets that a customer can reach.</summary>
internal sealed class Spenders(
    CustomerLocks locks, IWalletRepository wallets, WalletLoader loader, ISubscriptionRepository subscriptions, IChangeSet changes)
{
    /// <summary>Locks the customer and the owners of their pools, in the one order that cannot deadlock.</summary>
    public async Task<(Customer Customer, Spender Spender)> LockAsync(string customerId, CancellationToken ct)
    {
        var shared = await wallets.ListSharedAsync(customerId, ct);
        var accounts = await LockWalletsAsync(customerId, shared.Select(pool => pool.OwnerId), ct);
        return (await locks.LockAsync(customerId, ct), new Spender(customerId, accounts, await ConfirmAsync(customerId, shared, ct), changes));
    }

    /// <summary>For finishing what was drawn earlier, which stands even if the customer has left the pool since.</summary>
    public async Task<(Spender Spender, IReadOnlyList<WalletAccount> Wallets)> LockForDrawsAsync(string customerId, IEnumerable<Draw> draws, CancellationToken ct)
    {
        var shared = await wallets.ListSharedAsync(customerId, ct);
        var accounts = await LockWalletsAsync(customerId, draws.Select(draw => draw.OwnerId).Concat(shared.Select(pool => pool.OwnerId)), ct);
        return (new Spender(customerId, accounts, await ConfirmAsync(customerId, shared, ct), changes), accounts);
    }

    /// <summary>Membership may have changed before the lock was granted, so the subscription itself has the last word.</summary>
    private Task<IReadOnlyList<Pool>> ConfirmAsync(string customerId, IReadOnlyList<Pool> shared, CancellationToken ct) =>
        SpenderCopies.WithCapsAsync(subscriptions, customerId, shared, ct);

    private async Task<List<WalletAccount>> LockWalletsAsync(string customerId, IEnumerable<string> owners, CancellationToken ct)
    {
        List<string> ids = [.. owners.Prepend(customerId).Distinct()];
        await locks.LockAllAsync(ids, ct);

        List<WalletAccount> accounts = [];
        foreach (var id in ids)
        {
            if (await loader.FindAsync(id, ct) is { } account)
                accounts.Add(account);
        }

        return accounts;
    }
}
