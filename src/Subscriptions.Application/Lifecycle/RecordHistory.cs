using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

internal sealed class RecordHistory(ISubscriptionRepository subscriptions, IUsageReader usage, IChangeSet changes) : INotificationHandler<Raised<SubscriptionChanged>>
{
    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var subscription = await subscriptions.GetAsync(raised.Event.SubscriptionId, ct);
        changes.Add(HistoryEntry.Of(changes.NewId("his"), raised.Event, await usage.UsageAsync(subscription, raised.Event, ct)));
    }
}
