using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

public interface IWalletRepository : IRepository<Wallet>
{
    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct);

    /// <summary>The live subscriptions of others that the customer is a member of. The pools have no cap yet.</summary>
    Task<IReadOnlyList<Pool>> ListSharedAsync(string customerId, CancellationToken ct);
}

public interface ILotRepository : IRepository<CreditLot>
{
    Task<IReadOnlyList<CreditLot>> ListOpenAsync(string customerId, CancellationToken ct);

    /// <summary>The lots of its latest periods, newest first.</summary>
    Task<IReadOnlyList<CreditLot>> ListOfSubscriptionAsync(string subscriptionId, CancellationToken ct);

    Task<IReadOnlyList<CreditLot>> ListOfInvoiceAsync(string invoiceId, CancellationToken ct);
}

public interface IWalletEntryRepository : IRepository<WalletEntry>
{
    /// <summary>A spend's entries, and those of its refund.</summary>
    Task<IReadOnlyList<WalletEntry>> ListOfSpendAsync(string spendId, CancellationToken ct);
}

public interface IHoldRepository : IRepository<CreditHold>
{
    /// <summary>A copy that is not tracked, to learn which wallets to lock before the hold itself is loaded.</summary>
    Task<CreditHold?> PeekAsync(string customerId, string id, CancellationToken ct);
}
