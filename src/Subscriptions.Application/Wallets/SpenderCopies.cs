using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Gives queries a customer's reach as of now, with expiry applied to copies, so no job has to have run.</summary>
internal sealed class SpenderCopies(IWalletRepository wallets, WalletLoader loader, ISubscriptionRepository subscriptions)
{
    public static async Task<IReadOnlyList<Pool>> WithCapsAsync(ISubscriptionRepository subscriptions, string customerId, IReadOnlyList<Pool> shared, CancellationToken ct)
    {
        List<Pool> pools = [];
        foreach (var pool in shared)
        {
            if ((await subscriptions.GetAsync(pool.SubscriptionId, ct)).Members.FirstOrDefault(member => member.CustomerId == customerId) is { } member)
                pools.Add(pool with { Cap = member.SpendingCap });
        }

        return pools;
    }

    public async Task<(Spender Spender, Wallet? Own)> LoadAsync(string customerId, CancellationToken ct)
    {
        var scratch = new ScratchChangeSet();
        var pools = await WithCapsAsync(subscriptions, customerId, await wallets.ListSharedAsync(customerId, ct), ct);
        List<WalletAccount> accounts = [];
        foreach (var id in pools.Select(pool => pool.OwnerId).Prepend(customerId).Distinct())
        {
            if (await loader.LoadAsync(id, scratch, ct) is { } account)
                accounts.Add(account);
        }

        return (new Spender(customerId, accounts, pools, scratch), accounts.Find(account => account.Wallet.Id == customerId)?.Wallet);
    }
}
