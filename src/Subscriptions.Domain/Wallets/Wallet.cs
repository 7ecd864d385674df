namespace Subscriptions.Domain.Wallets;

/// <summary>The running totals of a customer's lots. Its id is the customer's, and it exists from its first use.</summary>
public sealed class Wallet : Aggregate
{
    private Wallet()
    {
    }

    /// <summary>What the lots hold, and so what the entries sum to. Held credits are still in it.</summary>
    public decimal Total { get; private set; }

    public decimal Held { get; private set; }

    public decimal? LowBalance { get; private set; }

    /// <summary>The next instant at which time changes a lot.</summary>
    public Instant? NextStepAt { get; private set; }

    public Instant CreatedAt { get; private init; }

    /// <summary>Sorts wallets by creation.</summary>
    public string Serial { get; private init; } = "";

    public static Wallet Open(string customerId, IChangeSet changes, Instant now)
    {
        var wallet = new Wallet { Id = customerId, Serial = changes.NewId("wal"), CreatedAt = now };
        changes.Add(wallet);
        return wallet;
    }

    public void WarnBelow(decimal? threshold) => LowBalance = threshold;

    internal void Book(decimal amount, WalletPolicy policy, Instant now)
    {
        var threshold = LowBalance ?? policy.LowBalance;
        if (Total >= threshold && Total + amount < threshold)
            Raise(new WalletRanLow(Id, Total + amount, threshold, now));

        Total += amount;
    }

    internal void Follow(IReadOnlyList<CreditLot> lots) => (Held, NextStepAt) = (lots.Sum(lot => lot.Held), lots.Min(lot => lot.NextStepAt));
}
