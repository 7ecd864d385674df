using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Schedules;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class ScheduleLists
{
    private static readonly (string, string)[] DeliveryTabs = [("By day", "deliveries"), ("Recurring", "recurring-deliveries"), ("Vendor's manifest", "manifest")];
    private static readonly (string, string)[] TripTabs = [("Passes", "trip-passes"), ("Trips", "trips")];
    private static readonly Field Vendor = new("vendorId", "Vendor id");

    public static async Task<View> Deliveries(Visit visit)
    {
        // Today's, unless the question is about one customer.
        var day = Field.Date("date", "Day", visit.CustomerId() is null ? visit.Now.DateIn(visit.Zone) : null);
        var query = new ListDeliveriesQuery { Date = visit.Query("date") ?? day.Value, CustomerId = visit.CustomerId(), VendorId = visit.Query(Vendor.Name), Status = visit.Status() };
        return (await visit.ListAsync("Deliveries", query, ScheduleTables.Deliveries, day, Filters.Status<DeliveryStatus>(), Vendor, Filters.Customer)).Among(visit, DeliveryTabs);
    }

    public static async Task<View> Recurring(Visit visit) => (await visit.ListAsync(
        "Recurring deliveries",
        new ListDeliverySubscriptionsQuery { CustomerId = visit.CustomerId(), VendorId = visit.Query(Vendor.Name), Status = visit.Status() },
        ScheduleTables.DeliverySubscriptions,
        Filters.Status<ScheduleStatus>(),
        Vendor,
        Filters.Customer)).Among(visit, DeliveryTabs);

    public static async Task<View> Manifest(Visit visit)
    {
        var day = Field.Date("date", "Day", visit.Now.DateIn(visit.Zone).PlusDays(1));
        if (visit.Query(Vendor.Name) is not { } vendorId)
            return new View("Manifest", new Notice(Tone.Neutral, "Enter a vendor's id to see what they deliver on a day, past or to come.")) { Filters = [Vendor, day] }.Among(visit, DeliveryTabs);

        return (await visit.ListAsync(
            "Manifest",
            new GetManifestQuery { VendorId = vendorId, Date = visit.Query("date") ?? day.Value! },
            (_, rows) => Table.Of(
                rows,
                "Nothing is due on this day.",
                ("Time", line => Words.Clock(line.Time)),
                ("Customer", line => visit.Customer(line.CustomerId)),
                ("What", line => $"{line.Quantity} × {line.Description ?? "item"}"),
                ("Address", line => Cell.Prose(line.Address)),
                ("Courier", line => line.Courier),
                ("Status", line => Words.Of(line.Status))),
            Vendor,
            day)).Among(visit, DeliveryTabs);
    }

    public static async Task<View> UpdateDelivery(Visit visit)
    {
        var d = await visit.Send(new GetDeliveryQuery(visit.Id));
        return new View("Update delivery", new Facts(("Customer", visit.Customer(d.CustomerId)), ("When", $"{Display.Date(d.Date)}, {Words.Clock(d.Time)}"), ("Status", Cell.Badge(d.Status))))
        {
            Form = new Form(
                "Update delivery",
                visit.Url("deliveries", null, ("date", Words.Iso(d.Date))),
                input => visit.Do(new UpdateDeliveryCommand(d.Id, input.Choice<DeliveryStatus>("status"), Courier: input.Text("courier"), Note: input.Text("note")), "The delivery is updated."),
                Field.Choice<DeliveryStatus>("status", "New status", hint: "A step cannot be taken back.").Or("Unchanged"),
                new Field("courier", "Courier", d.Courier),
                new Field("note", "Note")),
        };
    }

    public static async Task<View> TripPasses(Visit visit) => (await visit.ListAsync(
        "Trip passes",
        new ListTripPassesQuery { CustomerId = visit.CustomerId(), Status = visit.Status() },
        ScheduleTables.TripPasses,
        Filters.Status<ScheduleStatus>(),
        Filters.Customer)).Among(visit, TripTabs);

    public static async Task<View> Trips(Visit visit) => (await visit.ListAsync(
        "Trips",
        new ListTripsQuery { CustomerId = visit.CustomerId(), Status = visit.Status(), Date = visit.Query("date") },
        (_, rows) => Table.Of(
            rows,
            "No trips yet. A pass creates each one on its day.",
            ("When", t => $"{Display.Date(t.Date)}, {Words.Clock(t.Time)}"),
            ("Customer", t => visit.Customer(t.CustomerId)),
            ("Kilometres", t => Cell.Number(t.DistanceKm)),
            ("Status", t => Cell.Badge(t.Status)),
            ("Note", t => t.Note ?? t.Reference)),
        Field.Date("date", "Day"),
        Filters.Status<TripStatus>(),
        Filters.Customer)).Among(visit, TripTabs);
}
