using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>What every command on a trip pass does around its own step: lock, catch up, settle, save and answer.</summary>
internal sealed class TripDesk(
    Subscribers subscribers, ITripPassRepository passes, ITripRepository trips, TripCopies copies, SubscriptionPresenter presenter,
    IChangeSet changes, IUnitOfWork unitOfWork, Caller caller, Clock clock)
{
    public delegate void Edit(TripPass pass, TripTerms terms, IReadOnlyList<Trip> today, Instant now);

    public async Task<TripPassDto> EditAsync(string id, Edit edit, CancellationToken ct)
    {
        await subscribers.LockAsync(await passes.GetOwnerAsync(id, caller, ct), ct);
        var pass = await passes.GetAsync(id, ct);
        var terms = await TermsOfAsync(pass, ct);

        edit(pass, terms, [.. (await trips.ListOnAsync(id, pass.Day, ct)).Where(trip => trip.Status != TripStatus.Canceled)], clock.Now);
        pass.Settle(changes, terms, clock.Now);
        return await SaveAsync(pass, terms, ct);
    }

    /// <summary>The subscription is caught up first, whichever feature hears of the lock first.</summary>
    public async Task<TripTerms> TermsOfAsync(TripPass pass, CancellationToken ct)
    {
        var (subscriber, subscription) = (await subscribers.FindAsync(pass.CustomerId, pass.SubscriptionId, ct))!.Value;
        subscriber.CatchUp(clock.Now);
        return new TripTerms(subscription, subscriber.Account.Catalog);
    }

    public async Task<TripPassDto> SaveAsync(TripPass pass, TripTerms terms, CancellationToken ct)
    {
        await unitOfWork.SaveChangesAsync(ct);
        return copies.Present(pass, terms, await presenter.PresentAsync(terms.Subscription, ct));
    }
}
