using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Facts wait here between the transaction that caused them and the sums, so that commands never queue for a sum's row.</summary>
public interface IPendingFacts
{
    void Add(IReadOnlyList<Fact> facts);

    /// <summary>Zero when nothing waits.</summary>
    Task<long> LastIdAsync(CancellationToken ct);

    /// <summary>Removes and returns the oldest. Only one transaction at a time can.</summary>
    Task<IReadOnlyList<Fact>> TakeAsync(long lastId, CancellationToken ct);
}

/// <summary>The business's own zone, whose days and months the reports use.</summary>
public sealed record BusinessZone(DateTimeZone Zone);

public sealed record UsageDay(string OwnerId, string Feature, LocalDate Day, long Consumed, long Peak);

public interface IUsageHistory
{
    /// <returns>What was consumed that day, this included.</returns>
    Task<long> AddAsync(UsageDay usage, CancellationToken ct);

    Task<bool> AnyAsync(string ownerId, string feature, LocalDate from, LocalDate before, CancellationToken ct);
}

public interface IUsageHistoryReader
{
    Task<IReadOnlyList<UsageDay>> ListAsync(string ownerId, LocalDate from, LocalDate to, CancellationToken ct);
}
