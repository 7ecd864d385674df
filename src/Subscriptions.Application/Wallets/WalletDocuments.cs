using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>A customer's own lots, without the pools that they share.</summary>
public sealed record WalletDocument(string Id, decimal Balance, decimal Held, Instant CreatedAt)
{
    public static readonly ReadModel<Wallet, WalletDocument> Model = new((w, _) => new(w.Id, w.Total - w.Held, w.Held, w.CreatedAt))
    {
        Name = "wallets",
        Position = wallet => wallet.Serial,
    };
}

/// <param name="Remaining">Held credits included.</param>
/// <param name="Spending">Who spent what, less refunds.</param>
public sealed record LotDocument(
    string Id, string CustomerId, string? SubscriptionId, decimal Granted, decimal Remaining, decimal Held, IReadOnlyList<MemberSpending> Spending, Instant? ExpiresAt, Instant CreatedAt)
{
    public static readonly ReadModel<CreditLot, LotDocument> Model = new((lot, _) => From(lot))
    {
        Name = "creditLots",
        Indexes = [["customerId"], ["subscriptionId"]],
    };

    public static LotDocument From(CreditLot l) => new(l.Id, l.CustomerId, l.SubscriptionId, l.Granted, l.Remaining, l.Held, l.Spending, l.ExpiresAt, l.CreatedAt);
}

/// <param name="CustomerId">Whose wallet it is.</param>
/// <param name="Shared">Someone else than the wallet's owner spent it.</param>
/// <param name="SpendId">Links the entries of one spend and of its refund.</param>
public sealed record WalletTransactionDocument(
    string Id, string CustomerId, EntryType Type, EntryCause Cause, decimal Amount, decimal BalanceAfter, string? SpentBy, bool Shared, string? SpendId,
    string? Reference, string? Reason, string? Rule, IReadOnlyList<Draw> Lots, Instant CreatedAt)
{
    public static readonly ReadModel<WalletEntry, WalletTransactionDocument> Model = new((entry, _) => From(entry))
    {
        Name = "walletTransactions",
        Indexes = [["customerId"], ["spentBy"], ["type"], ["reference"]],
    };

    public static WalletTransactionDocument From(WalletEntry e) => new(
        e.Id, e.CustomerId, e.Type, e.Cause, e.Amount, e.BalanceAfter, e.SpentBy, e.SpentBy is not null && e.SpentBy != e.CustomerId, e.SpendId,
        e.Memo.Reference, e.Memo.Reason, e.Memo.Rule, e.Draws, e.CreatedAt);

    /// <summary>A spend or refund as its customer sees it. From a pool it is one sum, and the balance is their own reach, not the owner's.</summary>
    internal static WalletTransactionDocument For(string customerId, IReadOnlyList<WalletEntry> entries, Spender spender, Instant now) =>
        entries is [var only] && only.CustomerId == customerId ? From(only) : From(entries[0]) with
        {
            Amount = entries.Sum(entry => entry.Amount),
            BalanceAfter = spender.BalanceAt(now) + spender.Held,
            Shared = true,
            Lots = [.. entries.SelectMany(entry => entry.Draws)],
        };
}
