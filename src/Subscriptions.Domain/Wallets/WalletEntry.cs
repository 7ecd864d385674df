namespace Subscriptions.Domain.Wallets;

public enum EntryType
{
    Purchase,
    Usage,
    Deduction,
    Refund,
}

/// <summary>Why an entry was booked, more exactly than its type says.</summary>
public enum EntryCause
{
    Pack,
    Grant,
    Spend,
    SpendRefunded,
    Expiry,
    Adjustment,
    PackRefunded,
}

/// <summary>One movement of one wallet. Entries are only ever added, and they sum to what the lots hold.</summary>
public sealed class WalletEntry : Aggregate, IHoldsPersonalData
{
    private WalletEntry()
    {
    }

    /// <summary>Whose wallet it is, who need not be who spent.</summary>
    public string CustomerId { get; private init; } = "";

    public EntryCause Cause { get; private init; }

    public decimal Amount { get; private init; }

    public decimal BalanceAfter { get; private init; }

    public string? SpentBy { get; private init; }

    /// <summary>On a spend and its refund: the id of the spend's first entry. A spend from two wallets has an entry in each.</summary>
    public string? SpendId { get; private init; }

    public Memo Memo { get; private set; } = new();

    public IReadOnlyList<Draw> Draws { get; private init; } = [];

    public Instant CreatedAt { get; private init; }

    public EntryType Type => Cause switch
    {
        EntryCause.Pack or EntryCause.Grant => EntryType.Purchase,
        EntryCause.Spend => EntryType.Usage,
        EntryCause.SpendRefunded => EntryType.Refund,
        _ => EntryType.Deduction,
    };

    public void ForgetPersonalData() => Memo = Memo with { Reason = null };

    internal static WalletEntry Book(string id, Wallet wallet, Posting posting, decimal amount, Instant now)
    {
        var entry = new WalletEntry
        {
            Id = id,
            CustomerId = wallet.Id,
            Cause = posting.Cause,
            Amount = amount,
            BalanceAfter = wallet.Total,
            SpentBy = posting.SpentBy,
            SpendId = posting.SpendId ?? (posting.Cause == EntryCause.Spend ? id : null),
            Memo = posting.Memo,
            Draws = posting.Draws,
            CreatedAt = now,
        };
        entry.Raise(new WalletEntryBooked(wallet.Id, id, entry.Type, entry.Cause, amount, entry.BalanceAfter, entry.SpentBy, entry.Memo.Reference, now));
        return entry;
    }
}

/// <summary>An entry that is about to be booked. The draws are positive; the cause gives the sign.</summary>
internal sealed record Posting(EntryCause Cause, IReadOnlyList<Draw> Draws, Memo Memo, string? SpentBy = null, string? SpendId = null)
{
    public int Sign => Cause is EntryCause.Pack or EntryCause.Grant or EntryCause.SpendRefunded ? 1 : -1;
}
