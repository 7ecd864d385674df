namespace Subscriptions.Domain.Wallets;

/// <summary>A wallet with its open lots. Every change to a lot is booked here, so the ledger and the lots cannot part.</summary>
public sealed class WalletAccount(Wallet wallet, IEnumerable<CreditLot> openLots, WalletPolicy policy, IChangeSet changes)
{
    public const int MostOpenLots = 1000;

    private readonly List<CreditLot> _lots = [.. openLots];

    public Wallet Wallet => wallet;

    public IReadOnlyList<CreditLot> Lots => _lots;

    /// <summary>Brings in a lot that is used up, and so was not loaded.</summary>
    public void Include(CreditLot lot)
    {
        if (!_lots.Contains(lot))
            _lots.Add(lot);
    }

    /// <summary>Lets holds lapse and lots expire, each at its own instant.</summary>
    public void CatchUp(Instant now)
    {
        while (_lots.Where(lot => lot.NextStepAt <= now).MinBy(lot => lot.NextStepAt) is { NextStepAt: { } at } due)
        {
            due.Unreserve(reservation => reservation.ExpiresAt <= at);
            due.WarnIfDue(at, now);
            ExpireIfOver(due, at);
        }

        wallet.Follow(_lots);
    }

    public WalletEntry Grant(decimal credits, Instant? expiresAt, LotOrigin? origin, Memo memo, Instant now)
    {
        // A pack is already paid for, and the number of packs has its own bound.
        if (origin is null && _lots.Count(lot => lot.IsOpen) >= MostOpenLots)
            throw new DomainException("too_many_lots", $"The wallet has {MostOpenLots} lots with credits left. Grant more at once, when some are used up.");

        var lot = CreditLot.Create(changes.NewId("lot"), wallet.Id, credits, expiresAt, origin, policy, now);
        changes.Add(lot);
        _lots.Add(lot);
        return Book(new Posting(origin is null ? EntryCause.Grant : EntryCause.Pack, [new Draw(lot.Id, wallet.Id, credits)], memo), now);
    }

    /// <summary>An admin takes credits away, in the order that a spend would.</summary>
    public WalletEntry Deduct(decimal credits, Memo memo, Instant now) =>
        Book(new Posting(EntryCause.Adjustment, Spender.Allocate(_lots.Select(lot => (lot, lot.SpendableAt(now))), credits), memo), now);

    /// <summary>Takes back as much of a refunded pack as is left.</summary>
    /// <param name="credits">Null takes all, and closes the lot to whatever returns to it later.</param>
    public void TakeBack(CreditLot lot, decimal? credits, Memo memo, Instant now)
    {
        Include(lot);
        var taken = Math.Min(credits ?? lot.Free, lot.Free);
        if (taken > 0)
            Book(new Posting(EntryCause.PackRefunded, [new Draw(lot.Id, wallet.Id, taken)], memo), now);
        if (credits is null)
            Expire(lot, now);
    }

    public void Expire(CreditLot lot, Instant now)
    {
        Include(lot);
        lot.ExpireBy(now);
        ExpireIfOver(lot, now);
        wallet.Follow(_lots);
    }

    internal CreditLot Lot(string id) => _lots.Single(lot => lot.Id == id);

    internal WalletEntry Book(Posting posting, Instant now)
    {
        foreach (var draw in posting.Draws)
            Lot(draw.LotId).Change(posting.Sign * draw.Credits, posting.SpentBy);

        var amount = posting.Sign * posting.Draws.Sum(draw => draw.Credits);
        wallet.Book(amount, policy, now);
        wallet.Follow(_lots);

        var entry = WalletEntry.Book(changes.NewId("wtx"), wallet, posting, amount, now);
        changes.Add(entry);
        return entry;
    }

    /// <summary>What has come back to an expired lot, from a refund or a hold, expires at once.</summary>
    internal void Settle(Instant now)
    {
        foreach (var lot in _lots)
            ExpireIfOver(lot, now);

        CatchUp(now);
    }

    private void ExpireIfOver(CreditLot lot, Instant at)
    {
        if (lot.ExpiresAt <= at && lot.Free > 0)
            Book(new Posting(EntryCause.Expiry, [new Draw(lot.Id, wallet.Id, lot.Free)], new Memo(lot.Id)), at);
    }
}
