using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>The coming dates of a delivery subscription or a trip pass, today's included.</summary>
public sealed record GetUpcomingQuery(string Id, int? Days = null) : IQuery<Upcoming>;

public sealed record Upcoming(string Id, string Title, string? Location, DateTimeZone TimeZone, IReadOnlyList<UpcomingDate> Dates);

public sealed record UpcomingDate(LocalDate Date, LocalTime Time, Instant ScheduledAt);

internal sealed class GetUpcomingValidator : AbstractValidator<GetUpcomingQuery>
{
    public GetUpcomingValidator() => RuleFor(q => q.Days).Between(1, Timetable.LongestSpanDays);
}

internal sealed class GetUpcomingHandler(
    IDeliverySubscriptionRepository subscriptions, IDeliveryRepository deliveries, DeliveryCopies deliveryCopies,
    ITripPassRepository passes, ITripRepository trips, TripCopies tripCopies, Caller caller, Clock clock)
    : IRequestHandler<GetUpcomingQuery, Upcoming>
{
    private const int DefaultDays = 60;

    public Task<Upcoming> Handle(GetUpcomingQuery query, CancellationToken ct) =>
        query.Id.StartsWith(DeliverySubscription.IdPrefix, StringComparison.Ordinal) ? OfDeliveriesAsync(query, ct) : OfTripsAsync(query, ct);

    private async Task<Upcoming> OfDeliveriesAsync(GetUpcomingQuery query, CancellationToken ct)
    {
        var s = await subscriptions.GetAsync(query.Id, caller, ct);
        var scratch = (await deliveryCopies.CatchUpAsync(s, ct))?.Changes as ScratchChangeSet;
        var today = await deliveries.ListAsync([s.Id], s.Day, s.Day, ct);

        // Before the first payment, the dates are what it would buy.
        var until = LastDay(s, query);
        var planned = s.Status == ScheduleStatus.Unpaid ? s.NotYetCreated(until, clock.Now) : s.Planned(until, clock.Now);
        return Describe(s, $"{s.Description ?? "Delivery"} × {s.Quantity}", s.Address, today, scratch, planned);
    }

    private async Task<Upcoming> OfTripsAsync(GetUpcomingQuery query, CancellationToken ct)
    {
        var pass = await passes.GetAsync(query.Id, caller, ct);
        var (terms, scratch) = await tripCopies.CatchUpAsync(pass, ct);
        var title = pass.Route.Dropoff.Address is { } address ? $"Trip to {address}" : "Trip";
        return Describe(pass, title, pass.Route.Pickup.Address, await trips.ListOnAsync(pass.Id, pass.Day, ct), scratch, pass.Planned(terms, LastDay(pass, query), clock.Now));
    }

    private LocalDate LastDay(ScheduledService service, GetUpcomingQuery query) => clock.Now.DateIn(service.TimeZone).PlusDays((query.Days ?? DefaultDays) - 1);

    private Upcoming Describe(ScheduledService service, string title, string? location, IEnumerable<Occurrence> stored, ScratchChangeSet? scratch, IEnumerable<LocalDateTime> planned)
    {
        var today = stored.Concat(scratch?.Added.OfType<Occurrence>() ?? [])
            .Where(occurrence => occurrence.IsAhead && occurrence.Date == clock.Now.DateIn(service.TimeZone))
            .Select(occurrence => occurrence.Date.At(occurrence.Time));
        var dates = today.Union(planned).Order().Select(local => new UpcomingDate(local.Date, local.TimeOfDay, local.InstantIn(service.TimeZone)));
        return new Upcoming(service.Id, title, location, service.TimeZone, [.. dates]);
    }
}
