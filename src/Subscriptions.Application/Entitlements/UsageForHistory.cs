using Subscriptions.Application.Catalog;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Entitlements;

internal sealed class UsageForHistory(IAccessStore access, ICatalogStore catalogs) : IUsageReader
{
    public async Task<IReadOnlyDictionary<string, long>> UsageAsync(Subscription subscription, SubscriptionChanged change, CancellationToken ct)
    {
        var catalog = await catalogs.GetAsync(ct);
        var plan = catalog.Resolve(change.Offer).Plan;
        var counted = (plan.Features?.Keys ?? []).Select(key => catalog.FindFeature(key)!).Where(feature => feature.IsCounted && plan.Grant(feature.Key) is not null).ToList();
        var counters = counted.Count == 0 ? [] : await access.ListCountersAsync(subscription.CustomerId, ct);
        return counted.ToDictionary(feature => feature.Key, feature => EntitlementCalculator.UsedOn(subscription, feature, counters, change.At));
    }
}
