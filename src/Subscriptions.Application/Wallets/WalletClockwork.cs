using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Wallets;

/// <summary>Expires a wallet's lots and holds whenever its customer is locked, and has jobs lock the customers that have any due.</summary>
internal sealed class WalletClockwork(IWalletRepository wallets, WalletLoader loader, ISender sender) : INotificationHandler<CustomerLocked>, IDueWork
{
    public async Task Handle(CustomerLocked locked, CancellationToken ct)
    {
        if ((await wallets.FindAsync(locked.Customer.Id, ct))?.NextStepAt <= locked.Now)
            await loader.FindAsync(locked.Customer.Id, ct);
    }

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => wallets.FindDueAsync(now, limit, ct);

    public Task RunAsync(string id, CancellationToken ct) => sender.Send(new CatchUpCustomerCommand(id), ct);
}
