using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Entitlements;

internal interface IUsageRecorder
{
    /// <summary>Counts the quantity if it fits, and keeps it for the usage reports: both or neither. Outside a transaction, it commits.</summary>
    /// <returns>What is used afterwards, or null if the quantity does not fit.</returns>
    Task<long?> TryConsumeAsync(Allowance allowance, long quantity, Instant now, CancellationToken ct);
}
