using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>Gives queries a trip pass as of now, by working through the due days on a copy.</summary>
internal sealed class TripCopies(SubscriberCopies subscribers, CalendarLinks calendars, Clock clock)
{
    public async Task<(TripTerms Terms, ScratchChangeSet Scratch)> CatchUpAsync(TripPass copy, CancellationToken ct)
    {
        var (books, subscription) = await subscribers.LoadSubscriptionAsync(copy.SubscriptionId, ct);
        var terms = new TripTerms(subscription, books.Subscriber.Account.Catalog);
        copy.CatchUp(books.Scratch, terms, clock.Now);
        return (terms, books.Scratch);
    }

    public TripPassDto Present(TripPass pass, TripTerms terms, SubscriptionDto subscription) => new(TripPassDocument.From(pass))
    {
        RouteFitsPlan = terms.Fits(pass.Route),
        ResetsAt = pass.Status is ScheduleStatus.Active or ScheduleStatus.Paused ? terms.MonthOf(clock.Now).End : null,
        CalendarUrl = calendars.UrlOf(pass.Id),
        Subscription = subscription,
    };
}
