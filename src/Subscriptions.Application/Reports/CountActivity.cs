using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Reports;
using Subscriptions.Domain.Schedules;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Reports;

/// <summary>Turns customers, credits, deliveries and trips into facts. None of them has a currency.</summary>
internal sealed class CountActivity(IPendingFacts facts, BusinessZone business) : INotificationHandler<Raised<DomainEvent>>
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
}
