namespace Subscriptions.Application.Entitlements;

/// <summary>Hears of each consume, in its transaction.</summary>
internal interface IUsageRecorder
{
    Task RecordAsync(string ownerId, string feature, long quantity, long usedAfter, Instant now, CancellationToken ct);
}
