using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Schedules;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

internal static class ScheduleTables
{
    public static Table DeliverySubscriptions(Visit visit, IEnumerable<DeliverySubscriptionDto> subscriptions) => Table.Of(
        subscriptions,
        "No recurring deliveries yet. Your app starts one through the API.",
        ("Delivery", d => new Cell($"{d.Quantity} × {d.Description ?? "item"}") { Url = visit.Url("calendar", d.Id), Note = $"{Display.Amount(d.UnitAmount, d.Currency)} each, {d.Billing.ToSnakeCase()}" }),
        ("Customer", d => visit.Customer(d.CustomerId)),
        ("Schedule", d => new Cell(Describe(d.Schedule)) { Note = $"{Display.Date(d.StartDate)} to {Display.Date(d.EndDate)}" }),
        ("Status", d => Cell.Badge(d.Status)),
        ("Actions", d => Cell.Actions(visit.Link("Calendar", "calendar", d.Id))));

    public static Table TripPasses(Visit visit, IEnumerable<TripPassDocument> passes) => Table.Of(
        passes,
        "No trip passes yet. Add a trip plan to the catalog, and your app can sell one with a route.",
        ("Route", p => new Cell($"{Describe(p.Route.Pickup)} → {Describe(p.Route.Dropoff)}") { Url = CalendarOf(visit, p.Id).Url, Note = $"{Words.Number(Math.Round(p.Route.DistanceKm, 1))} km" }),
        ("Customer", p => visit.Customer(p.CustomerId)),
        ("Schedule", p => Cell.Prose(string.Join("; ", p.Slots.GroupBy(slot => slot.Time).Select(same => $"{Days(same.Select(slot => slot.Day))} at {Words.Clock(same.Key)}")))),
        ("Trips left", p => $"{p.TripsRemaining} of {p.TripsPerMonth}"),
        ("Status", p => Cell.Badge(p.Status)),
        ("Actions", p => Cell.Actions(CalendarOf(visit, p.Id))));

    public static Table Deliveries(Visit visit, IEnumerable<DeliveryDocument> deliveries) => Table.Of(
        deliveries,
        "No deliveries. Each is created on its day; a vendor's manifest shows the planned ones too.",
        ("When", d => new Cell($"{Display.Date(d.Date)}, {Words.Clock(d.Time)}") { Url = visit.Url("calendar", d.SubscriptionId) }),
        ("Customer", d => visit.Customer(d.CustomerId)),
        ("Vendor", d => new Cell(d.VendorId) { Url = visit.Url("manifest", null, ("vendorId", d.VendorId), ("date", Words.Iso(d.Date))) }),
        ("Quantity", d => Cell.Number(d.Quantity)),
        ("Address", d => d.Address),
        ("Status", d => Cell.Badge(d.Status)),
        ("Actions", d => Cell.Actions(d.Status is DeliveryStatus.Pending or DeliveryStatus.Confirmed or DeliveryStatus.OutForDelivery ? visit.Link("Update", "update-delivery", d.Id) : null)));

    private static Link CalendarOf(Visit visit, string passId) => new("Calendar", visit.Url("calendar", passId, ("of", "trips")));

    private static string Describe(Place place) => place.Address ?? FormattableString.Invariant($"{place.Latitude:0.###}, {place.Longitude:0.###}");

    private static string Describe(ScheduleDto schedule) =>
        (schedule.Days is { } days ? Days(days) : schedule.Dates is { } dates ? $"Monthly on {string.Join(", ", dates)}" : "Daily")
        + $" at {Words.Clock(schedule.Time ?? LocalTime.Noon)}"
        + string.Concat(schedule.Times?.Select(other => $", {Words.Of(other.Key)} at {Words.Clock(other.Value)}") ?? []);

    private static string Days(IEnumerable<Weekday> days) => string.Join(", ", days.Select(day => day.ToString()[..3]));
}
