namespace Subscriptions.Application.Common;

public sealed record DueItem(string Id, Instant DueAt);

/// <summary>One kind of work that time makes due. Any item may be run twice, or by two processes at once.</summary>
public interface IDueWork
{
    /// <summary>Earliest first.</summary>
    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct);

    /// <summary>Afterwards the item is no longer due at this instant.</summary>
    Task RunAsync(string id, CancellationToken ct);
}
