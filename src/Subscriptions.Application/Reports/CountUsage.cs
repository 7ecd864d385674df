using Subscriptions.Application.Entitlements;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Keeps usage by the business's day, and counts a customer as a feature's user once a month.</summary>
internal sealed class CountUsage(IUsageHistory usage, BusinessZone business) : IUsageRecorder
{
    public Task<long?> TryConsumeAsync(Allowance allowance, long quantity, Instant now, CancellationToken ct) =>
        usage.TryConsumeAsync(allowance, quantity, now.DateIn(business.Zone), new Fact(now, null, Figure.FeatureUsers, 1, allowance.Counter.Feature), ct);
}
