using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>Keeps a trip pass in step with the clock, its subscription and its trips.</summary>
internal sealed class FollowTrips(
    TripDesk desk, ITripPassRepository passes, ITripRepository trips, ICatalogStore catalogs, IChangeSet changes, ISender sender, Clock clock) :
    INotificationHandler<CustomerLocked>,
    INotificationHandler<Raised<SubscriptionChanged>>,
    INotificationHandler<Raised<TripChanged>>,
    IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => passes.FindDueAsync(now, limit, ct);

    public Task RunAsync(string id, CancellationToken ct) => sender.Send(new CatchUpCustomerCommand(id), ct);

    public async Task Handle(CustomerLocked locked, CancellationToken ct)
    {
        foreach (var pass in await passes.ListDueAsync(locked.Customer.Id, locked.Now, ct))
            pass.CatchUp(changes, await desk.TermsOfAsync(pass, ct), locked.Now);
    }

    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var (change, catalog) = (raised.Event, await catalogs.GetAsync(ct));
        var hasTrips = catalog.Resolve(change.Offer).Plan.Trips is not null || (change.PreviousOffer is { } previous && catalog.Resolve(previous).Plan.Trips is not null);
        if (!hasTrips || await passes.FindOfSubscriptionAsync(change.SubscriptionId, ct) is not { } pass)
            return;

        var terms = await desk.TermsOfAsync(pass, ct);
        TripPass.CallOffUncovered(terms, await trips.ListOnAsync(pass.Id, pass.Day, ct), clock.Now);
        pass.Settle(changes, terms, clock.Now);
    }

    public async Task Handle(Raised<TripChanged> raised, CancellationToken ct)
    {
        if (raised.Event.Status != TripStatus.Canceled)
            return;

        var pass = await passes.GetAsync(raised.Event.TripPassId, ct);
        var terms = await desk.TermsOfAsync(pass, ct);
        pass.GiveBack(terms, raised.Event.ScheduledAt);
        pass.Settle(changes, terms, clock.Now);
    }
}
