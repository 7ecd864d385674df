using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Schedules;

public sealed record MonthOfTrips(Instant Start, int Taken);

/// <summary>The route and weekly slots of a subscription to a trip plan. The subscription does the billing, and no wallet is involved.</summary>
public sealed class TripPass : ScheduledService, IHoldsPersonalData
{
    public const string IdPrefix = "pass";

    private const int MonthsRemembered = 3;

    private TripPass()
    {
    }

    public string SubscriptionId { get; private init; } = "";

    public TripRoute Route { get; private set; } = null!;

    public IReadOnlyList<MonthOfTrips> Months { get; private set; } = [];

    /// <summary>As of the last change, for lists. <see cref="RemainingAt"/> has it for any instant.</summary>
    public int TripsRemaining { get; private set; }

    public int TripsPerMonth { get; private set; }

    public Instant? NextStepAt
    {
        get => HasEnded ? null : NextDayAt;

        // Stored only so that jobs can find it by index.
        private set { }
    }

    public static TripPass Start(IChangeSet changes, TripTerms terms, TripRoute route, Timetable timetable, int cutOffMinutes, Instant now)
    {
        terms.EnsureFits(route);
        var subscription = terms.Subscription;
        var pass = new TripPass
        {
            Id = changes.NewId(IdPrefix),
            CustomerId = subscription.CustomerId,
            SubscriptionId = subscription.Id,
            TimeZone = subscription.TimeZone,
            Route = route,
            Timetable = timetable,
            CutOffMinutes = cutOffMinutes,
            Status = ScheduleStatus.Unpaid,
            CreatedAt = now,
        };
        pass.Begin(now);
        changes.Add(pass);
        pass.Announce(ScheduleChange.Created, now);
        pass.Settle(changes, terms, now);
        return pass;
    }

    public int RemainingAt(TripTerms terms, Instant instant) => Math.Max(0, (terms.Allowance?.PerMonth ?? 0) - TakenIn(terms.MonthOf(instant).Start));

    /// <summary>The slots ahead that will become trips as things stand: those that are paid for, and that the month has trips for.</summary>
    public IEnumerable<LocalDateTime> Planned(TripTerms terms, LocalDate until, Instant now) => NotYetCreated(until, now)
        .Select(local => (Local: local, At: local.InstantIn(TimeZone)))
        .Where(slot => terms.Fits(Route) && terms.Covers(slot.At))
        .GroupBy(slot => terms.MonthOf(slot.At).Start)
        .SelectMany(month => month.Take(RemainingAt(terms, month.Key)))
        .Select(slot => slot.Local);

    public void CatchUp(IChangeSet changes, TripTerms terms, Instant now)
    {
        while (NextStepAt is { } at && at <= now && !(terms.Subscription.EndedAt <= at))
        {
            BeginNextDay();
            Create(changes, terms, Timetable.WantedOn(Day), isMissed: Day < now.DateIn(TimeZone), at);
        }

        Settle(changes, terms, now);
    }

    /// <summary>After any change to the pass or its subscription: adds today's trips that there is still time for.</summary>
    public void Settle(IChangeSet changes, TripTerms terms, Instant now)
    {
        // A pass that a late payment brings back does not make up the days in between.
        if (Day < now.DateIn(TimeZone) && (HasEnded || !terms.Subscription.IsLive))
            (Day, HandledTimes) = (now.DateIn(TimeZone), []);

        Create(changes, terms, OpenToday(now), isMissed: false, now);
        SetStatus(StatusUnder(terms.Subscription.Status), now);
        (TripsPerMonth, TripsRemaining) = (terms.Allowance?.PerMonth ?? 0, HasEnded ? 0 : RemainingAt(terms, now));
    }

    /// <summary>Cancels today's trips that a cancellation or pause of the subscription no longer covers.</summary>
    public static void CallOffUncovered(TripTerms terms, IEnumerable<Occurrence> today, Instant now)
    {
        foreach (var trip in today.Where(trip => trip.CanBeCalledOff && trip.ScheduledAt > now && !terms.Covers(trip.ScheduledAt)))
            trip.CallOff($"subscription {terms.Subscription.Status.ToSnakeCase()}", now);
    }

    /// <summary>A canceled trip goes back to the month that it was taken from.</summary>
    public void GiveBack(TripTerms terms, Instant scheduledAt) => Count(terms.MonthOf(scheduledAt).Start, -1);

    public void ChangeRoute(TripTerms terms, TripRoute route, Instant now)
    {
        EnsureNotEnded();
        terms.EnsureFits(route);
        Route = route;
        Announce(ScheduleChange.Updated, now);
    }

    public void ForgetPersonalData() => Route = Route with { Pickup = new Place(0, 0), Dropoff = new Place(0, 0) };

    protected override void Announce(ScheduleChange change, Instant now) => Raise(new TripPassChanged(CustomerId, Id, SubscriptionId, change, now));

    private void Create(IChangeSet changes, TripTerms terms, IEnumerable<LocalTime> times, bool isMissed, Instant at)
    {
        foreach (var time in times.ToList())
        {
            var scheduledAt = InstantOf(Day, time);
            if (!terms.Fits(Route) || !terms.Covers(scheduledAt) || RemainingAt(terms, scheduledAt) == 0)
                continue;

            MarkHandled(time);
            changes.Add(Trip.Create(changes.NewId("trip"), this, time, isMissed, at));
            if (!isMissed)
                Count(terms.MonthOf(scheduledAt).Start, 1);
        }
    }

    private int TakenIn(Instant month) => Months.FirstOrDefault(known => known.Start == month)?.Taken ?? 0;

    private void Count(Instant month, int trips) => Months =
        [.. Months.Where(known => known.Start != month).Append(new MonthOfTrips(month, Math.Max(0, TakenIn(month) + trips))).OrderBy(known => known.Start).TakeLast(MonthsRemembered)];

    private ScheduleStatus StatusUnder(SubscriptionStatus status) => status switch
    {
        SubscriptionStatus.Canceled => ScheduleStatus.Canceled,
        SubscriptionStatus.Expired => ScheduleStatus.Expired,
        SubscriptionStatus.Unpaid => ScheduleStatus.Unpaid,
        _ => status == SubscriptionStatus.Paused || Timetable.IsPausedOn(Day) ? ScheduleStatus.Paused : ScheduleStatus.Active,
    };
}
