using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Loads a wallet as of now. In a command the customer must be locked; in a query the result is a copy.</summary>
internal sealed class WalletLoader(IWalletRepository wallets, ILotRepository lots, WalletPolicy policy, IChangeSet changes, UnitOfWorkCache cache, Clock clock)
{
    public async Task<WalletAccount> OpenAsync(string customerId, CancellationToken ct) =>
        await FindAsync(customerId, ct) ?? cache.Keep(customerId, new WalletAccount(Wallet.Open(customerId, changes, clock.Now), [], policy, changes));

    public async Task<WalletAccount?> FindAsync(string customerId, CancellationToken ct) =>
        cache.Find<WalletAccount>(customerId) ?? (await LoadAsync(customerId, changes, ct) is { } account ? cache.Keep(customerId, account) : null);

    public async Task<WalletAccount?> LoadAsync(string customerId, IChangeSet target, CancellationToken ct)
    {
        if (await wallets.FindAsync(customerId, ct) is not { } wallet)
            return null;

        var account = new WalletAccount(wallet, await lots.ListOpenAsync(customerId, ct), policy, target);
        account.CatchUp(clock.Now);
        return account;
    }
}
