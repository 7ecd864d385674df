using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Facts wait here between the transaction that caused them and the sums, so that commands never queue for a sum's row.</summary>
public interface IPendingFacts
{
    void Add(IReadOnlyList<Fact> facts);

    /// <summary>Zero when nothing waits.</summary>
    Task<long> LastIdAsync(CancellationToken ct);

    Task<bool> AnyAsync(long lastId, CancellationToken ct);

    /// <summary>Removes and returns the oldest. Only one transaction at a time can.</summary>
    Task<IReadOnlyList<Fact>> TakeAsync(long lastId, CancellationToken ct);
}

/// <summary>The business's own zone, whose days and months the reports use.</summary>
public sealed record BusinessZone(DateTimeZone Zone);

public sealed record UsageDay(string OwnerId, string Feature, LocalDate Day, long Consumed, long Peak);

public interface IUsageHistory
{
    /// <summary>One atomic write: the counter, the day's usage and, at the owner's first use in the month, the fact.</summary>
    /// <returns>What is used afterwards, or null if the quantity does not fit.</returns>
    Task<long?> TryConsumeAsync(Allowance allowance, long quantity, LocalDate day, Fact firstInMonth, CancellationToken ct);
}

public interface IUsageHistoryReader
{
    Task<IReadOnlyList<UsageDay>> ListAsync(string ownerId, LocalDate from, LocalDate to, CancellationToken ct);
}
