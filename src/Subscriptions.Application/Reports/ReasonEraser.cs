using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Takes a customer's own words out of the churn reasons. The cancellations stay counted.</summary>
internal sealed class ReasonEraser(ICustomerRecords records, ICatalogStore catalogs, IPendingFacts facts)
{
    /// <summary>Call it under the customer's lock. Each reason leaves the history in the same transaction, so a repeat withdraws nothing twice.</summary>
    public async Task EraseAsync(string customerId, CancellationToken ct)
    {
        var catalog = await catalogs.GetAsync(ct);
        Dictionary<string, SubscriptionChanged> latest = [];
        await foreach (var entry in records.StreamAsync(typeof(HistoryEntry), [customerId], ct).Cast<HistoryEntry>())
        {
            if (latest.GetValueOrDefault(entry.SubscriptionId) is { } before && Standing.WithdrawReason(before, entry.Change, catalog.Resolve(before.Offer).Price) is { } withdrawal)
            {
                facts.Add([withdrawal]);
                entry.ForgetPersonalData();
            }

            latest[entry.SubscriptionId] = entry.Change;
        }
    }
}
