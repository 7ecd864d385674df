namespace Subscriptions.Domain.Wallets;

/// <summary>A subscription of another customer whose lots a member may draw on.</summary>
/// <param name="Cap">The most that the member may take from each lot.</param>
public sealed record Pool(string OwnerId, string SubscriptionId, decimal? Cap);

/// <summary>One customer's reach: their own lots, and those of the plans that they share.</summary>
/// <param name="wallets">The wallets involved, each caught up with the clock.</param>
public sealed class Spender(string customerId, IReadOnlyList<WalletAccount> wallets, IReadOnlyList<Pool> pools, IChangeSet changes)
{
    private const int MostHoldsPerLot = 1000;

    /// <summary>Each lot in reach, with what this customer may take of it now, in the order of spending.</summary>
    public IReadOnlyList<(CreditLot Lot, decimal Spendable)> LotsAt(Instant now) => InSpendingOrder(
        from lot in wallets.SelectMany(wallet => wallet.Lots)
        let pool = pools.FirstOrDefault(pool => pool.SubscriptionId == lot.SubscriptionId)
        where lot.IsOpen && (lot.CustomerId == customerId || pool is not null)
        select (lot, pool?.Cap is { } cap ? Math.Clamp(cap - lot.TakenBy(customerId), 0, lot.SpendableAt(now)) : lot.SpendableAt(now)));

    public decimal BalanceAt(Instant now) => LotsAt(now).Sum(reach => reach.Spendable);

    /// <summary>All that is held on their own lots, and what they hold on others'.</summary>
    public decimal Held => wallets.SelectMany(wallet => wallet.Lots)
        .Sum(lot => lot.Reservations.Where(reservation => lot.CustomerId == customerId || reservation.CustomerId == customerId).Sum(reservation => reservation.Credits));

    /// <returns>One entry for each wallet drawn on.</returns>
    public IReadOnlyList<WalletEntry> Spend(decimal credits, Memo memo, Instant now) => BookSpend(Allocate(LotsAt(now), credits), memo, now);

    public CreditHold Hold(decimal credits, string? reference, Instant expiresAt, Instant now)
    {
        var hold = CreditHold.Place(changes.NewId(CreditHold.IdPrefix), customerId, Allocate(LotsAt(now), credits), reference, expiresAt, now);
        foreach (var draw in hold.Draws)
        {
            var lot = WalletOf(draw.OwnerId).Lot(draw.LotId);
            if (lot.Reservations.Count >= MostHoldsPerLot)
                throw new DomainException("too_many_holds", $"{MostHoldsPerLot} holds are open on these credits. Capture or release some first.");

            lot.Reserve(new Reservation(hold.Id, customerId, draw.Credits, expiresAt));
        }

        changes.Add(hold);
        Settle(now);
        return hold;
    }

    /// <summary>What was reserved can be captured even if its lot has expired since: the job began while it was good.</summary>
    public IReadOnlyList<WalletEntry> Capture(CreditHold hold, decimal credits, Memo memo, Instant now)
    {
        hold.EnsureOpen(now);
        if (credits > hold.Credits)
            throw new DomainException("exceeds_hold", FormattableString.Invariant($"The hold is for {hold.Credits:0.##} credits. Capture that much, and spend the rest directly."));

        Unreserve(hold);
        var entries = BookSpend(Take(hold.Draws, credits), memo, now);
        hold.Close(entries[0].Id, now);
        Settle(now);
        return entries;
    }

    public void Release(CreditHold hold, Instant now)
    {
        hold.EnsureOpen(now);
        Unreserve(hold);
        hold.Close(transactionId: null, now);
        Settle(now);
    }

    /// <param name="spend">All entries with the spend's id. Their lots must be loaded.</param>
    public IReadOnlyList<WalletEntry> Refund(IReadOnlyList<WalletEntry> spend, string? reason, Instant now)
    {
        if (spend.Any(entry => entry.Cause == EntryCause.SpendRefunded))
            throw new DomainException("already_refunded", "This spend has been refunded. To give more, grant credits.");

        List<WalletEntry> refunds =
        [
            .. spend.Select(entry => WalletOf(entry.CustomerId).Book(
                new Posting(EntryCause.SpendRefunded, entry.Draws, entry.Memo with { Reason = reason }, entry.SpentBy, entry.SpendId), now)),
        ];
        Settle(now);
        return refunds;
    }

    /// <summary>All or nothing.</summary>
    internal static List<Draw> Allocate(IEnumerable<(CreditLot Lot, decimal Spendable)> lots, decimal credits)
    {
        List<Draw> offered = [.. InSpendingOrder(lots).Select(reach => new Draw(reach.Lot.Id, reach.Lot.CustomerId, reach.Spendable))];
        var balance = offered.Sum(draw => draw.Credits);
        return balance >= credits ? Take(offered, credits) : throw new DomainException(
            "insufficient_credits",
            FormattableString.Invariant($"{credits:0.##} credits are needed, and {balance:0.##} can be spent. Buy or grant more first."),
            new Dictionary<string, object?> { ["balance"] = balance, ["needed"] = credits });
    }

    /// <summary>The earliest expiry first, then the oldest. Lots that never expire go last.</summary>
    private static List<(CreditLot Lot, decimal Spendable)> InSpendingOrder(IEnumerable<(CreditLot Lot, decimal Spendable)> lots) =>
        [.. lots.OrderBy(reach => reach.Lot.ExpiresAt ?? Instant.MaxValue).ThenBy(reach => reach.Lot.CreatedAt).ThenBy(reach => reach.Lot.Id, StringComparer.Ordinal)];

    private static List<Draw> Take(IEnumerable<Draw> offered, decimal credits)
    {
        List<Draw> taken = [];
        foreach (var draw in offered.Where(draw => draw.Credits > 0).TakeWhile(_ => credits > 0))
        {
            taken.Add(draw with { Credits = Math.Min(credits, draw.Credits) });
            credits -= taken[^1].Credits;
        }

        return taken;
    }

    private List<WalletEntry> BookSpend(List<Draw> draws, Memo memo, Instant now)
    {
        List<WalletEntry> entries = [];
        foreach (var fromOne in draws.GroupBy(draw => draw.OwnerId))
            entries.Add(WalletOf(fromOne.Key).Book(new Posting(EntryCause.Spend, [.. fromOne], memo, customerId, entries.FirstOrDefault()?.Id), now));

        return entries;
    }

    private void Unreserve(CreditHold hold)
    {
        foreach (var draw in hold.Draws)
            WalletOf(draw.OwnerId).Lot(draw.LotId).Unreserve(reservation => reservation.HoldId == hold.Id);
    }

    private void Settle(Instant now)
    {
        foreach (var wallet in wallets)
            wallet.Settle(now);
    }

    private WalletAccount WalletOf(string ownerId) => wallets.Single(wallet => wallet.Wallet.Id == ownerId);
}
