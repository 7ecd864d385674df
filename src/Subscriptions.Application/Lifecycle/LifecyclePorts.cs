using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

public interface ISubscriptionRepository : IOwnedRepository<Subscription>
{
    /// <summary>Those that are live, wait for an invoice or began as a trial, oldest first.</summary>
    Task<IReadOnlyList<Subscription>> ListRelevantAsync(string customerId, CancellationToken ct);

    Task<bool> AnyDueAsync(string customerId, Instant now, CancellationToken ct);

    /// <summary>Each item names the subscription's customer.</summary>
    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct);

    /// <summary>The ids of a plan's live subscriptions, in order.</summary>
    Task<IReadOnlyList<string>> ListLiveOnPlanAsync(string product, string plan, string after, int limit, CancellationToken ct);
}

public interface IManagedSubscriptionRepository : IOwnedRepository<ManagedSubscription>
{
    Task<ManagedSubscription?> FindAsync(string provider, string providerSubscriptionId, CancellationToken ct);

    Task<IReadOnlyList<ManagedSubscription>> ListOfSubscriptionAsync(string subscriptionId, CancellationToken ct);

    /// <summary>Our copy of the provider's invoice.</summary>
    Task<Invoice?> FindMirrorAsync(string subscriptionId, string providerInvoiceId, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct);
}

internal interface IUsageReader
{
    /// <summary>What is used of each counted feature of the subscription's plan.</summary>
    Task<IReadOnlyDictionary<string, long>> UsageAsync(Subscription subscription, SubscriptionChanged change, CancellationToken ct);
}
