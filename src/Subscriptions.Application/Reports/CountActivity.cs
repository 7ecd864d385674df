using Subscriptions.Application.Entitlements;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Reports;
using Subscriptions.Domain.Schedules;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Reports;

/// <summary>Turns credits, deliveries, trips and usage into facts. None of them has a currency.</summary>
internal sealed class CountActivity(IPendingFacts facts, IUsageHistory usage, BusinessZone business) : INotificationHandler<Raised<DomainEvent>>, IUsageRecorder
{
    public const string Created = "created";

    public Task Handle(Raised<DomainEvent> raised, CancellationToken ct)
    {
        // A delivery or trip counts on its own date, whenever its outcome is reported.
        facts.Add(raised.Event switch
        {
            CustomerCreated e => [new(e.At, null, Figure.Customers, 1)],
            WalletEntryBooked e => [new(e.At, null, Figure.Credits, e.Amount, e.Cause.ToSnakeCase())],
            DeliveryChanged e when e.IsOutcome || e.Change == DeliveryChange.Created => [new(e.Date.StartIn(business.Zone), null, Figure.Deliveries, 1, e.Change.ToSnakeCase())],
            TripChanged e => [new(e.Date.StartIn(business.Zone), null, Figure.Trips, 1, e.Status.ToSnakeCase())],
            _ => [],
        });
        return Task.CompletedTask;
    }

    public async Task RecordAsync(string ownerId, string feature, long quantity, long usedAfter, Instant now, CancellationToken ct)
    {
        var day = now.DateIn(business.Zone);
        var isFirstToday = await usage.AddAsync(new UsageDay(ownerId, feature, day, quantity, usedAfter), ct) == quantity;
        if (isFirstToday && !await usage.AnyAsync(ownerId, feature, day.With(DateAdjusters.StartOfMonth), day, ct))
            facts.Add([new Fact(now, null, Figure.FeatureUsers, 1, feature)]);
    }
}
