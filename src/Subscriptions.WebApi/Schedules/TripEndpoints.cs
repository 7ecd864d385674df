using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.WebApi.Schedules;

internal static class TripEndpoints
{
    public static void MapTrips(this IEndpointRouteBuilder api)
    {
        var passes = api.MapGroup("/trip-passes").WithTags("Trips");
        passes.MapPost("", (StartTripPassCommand body, ISender sender, CancellationToken ct) => sender.CreatedAsync(body, created => $"trip-passes/{created.Id}", ct))
            .Describe("createTripPass", "Buy a trip plan for a fixed route and weekly slots", Roles.WritersAndOwner);
        passes.MapQuery<ListTripPassesQuery, Page<TripPassDocument>>("")
            .Describe("listTripPasses", "List trip passes", Roles.ReadersAndOwner);

        var one = passes.MapGroup("/{id}");
        one.MapQuery<GetTripPassQuery, TripPassDto>("")
            .Describe("getTripPass", "Get a trip pass, with its trips remaining", Roles.ReadersAndOwner);
        one.MapPost("/schedule", (string id, RescheduleTripsRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(new RescheduleTripsCommand(id, body.Slots, body.From), ct))
            .Describe("rescheduleTrips", "Change the slots for future dates", Roles.WritersAndOwner);
        one.MapPut("/route", (string id, RouteInput body, ISender sender, CancellationToken ct) => sender.OkAsync(new ChangeRouteCommand(id, body), ct))
            .Describe("changeRoute", "Change the route", Roles.WritersAndOwner);
        one.MapTimetable("Trips", TripPass.IdPrefix, id => new NotFoundException("trip_pass", id), (id, edit) => new EditTripDatesCommand(id, edit));

        var trips = api.MapGroup("/trips").WithTags("Trips");
        trips.MapQuery<ListTripsQuery, Page<TripDocument>>("")
            .Describe("listTrips", "List trips", Roles.ReadersAndOwner);
        trips.MapQuery<GetTripQuery, TripDocument>("/{id}")
            .Describe("getTrip", "Get a trip", Roles.ReadersAndOwner);
        trips.MapPost("/{id}/complete", (string id, CompleteTripRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new CloseTripCommand(id, Completed: true, body?.Reference), ct))
            .Describe("completeTrip", "Mark a trip as made", Roles.Writers);
        trips.MapPost("/{id}/cancel", (string id, ReasonRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new CloseTripCommand(id, Completed: false, body?.Reason), ct))
            .Describe("cancelTrip", "Cancel a trip, which gives it back to the pass", Roles.WritersAndOwner);
    }
}

internal sealed record RescheduleTripsRequest(IReadOnlyList<TripSlot> Slots, LocalDate? From = null);

internal sealed record CompleteTripRequest(string? Reference = null);
