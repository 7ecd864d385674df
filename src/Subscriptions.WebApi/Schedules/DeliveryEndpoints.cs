using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.WebApi.Schedules;

internal static class DeliveryEndpoints
{
    public static void MapDeliveries(this IEndpointRouteBuilder api)
    {
        var tagged = api.MapGroup("").WithTags("Deliveries");
        var all = tagged.MapGroup("/delivery-subscriptions");

        // The body sets the price, so a customer token cannot send it.
        all.MapPost("", (DeliveryTerms body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new StartDeliveriesCommand(body), created => $"delivery-subscriptions/{created.Id}", ct))
            .Describe("createDeliverySubscription", "Start a recurring delivery", Roles.Writers);
        all.MapPost("/quotes", (DeliveryTerms body, ISender sender, CancellationToken ct) => sender.OkAsync(new QuoteDeliveriesQuery(body), ct))
            .Describe("quoteDeliveries", "See the dates and the cost before buying", Roles.Readers);
        all.MapQuery<ListDeliverySubscriptionsQuery, Page<DeliverySubscriptionDto>>("")
            .Describe("listDeliverySubscriptions", "List delivery subscriptions", Roles.ReadersAndOwner);

        var one = all.MapGroup("/{id}");
        one.MapQuery<GetDeliverySubscriptionQuery, DeliverySubscriptionDto>("")
            .Describe("getDeliverySubscription", "Get a delivery subscription", Roles.ReadersAndOwner);
        one.MapQuery<GetDeliveryStatementQuery, DeliveryStatement>("/statement")
            .Describe("getDeliveryStatement", "Get what was billed, paid, credited and refunded, with the audit trail", Roles.ReadersAndOwner);
        one.MapPost("/schedule", (string id, RescheduleDeliveriesRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new RescheduleDeliveriesCommand(id, body.Schedule, body.From), ct))
            .Describe("rescheduleDeliveries", "Change the schedule for future dates", Roles.WritersAndOwner);
        one.MapPut("/address", (string id, AddressRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(new ChangeDeliveryAddressCommand(id, body.Address), ct))
            .Describe("changeDeliveryAddress", "Change the address for future dates", Roles.WritersAndOwner);
        one.MapPost("/cancel", (string id, ReasonRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new CancelDeliveriesCommand(id, body?.Reason), ct))
            .Describe("cancelDeliveries", "Cancel now, and credit what is prepaid", Roles.WritersAndOwner);
        one.MapTimetable("Deliveries", DeliverySubscription.IdPrefix, id => new NotFoundException("delivery_subscription", id), (id, edit) => new EditDeliveryDatesCommand(id, edit));

        tagged.MapQuery<ListDeliveriesQuery, Page<DeliveryDocument>>("/deliveries")
            .Describe("listDeliveries", "List deliveries", Roles.ReadersAndOwner);
        tagged.MapQuery<GetDeliveryQuery, DeliveryDocument>("/deliveries/{id}")
            .Describe("getDelivery", "Get a delivery", Roles.ReadersAndOwner);
        tagged.MapPost("/deliveries/{id}/status", (string id, DeliveryUpdateRequest b, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new UpdateDeliveryCommand(id, b.Status, b.OrderReference, b.Courier, b.Note), ct))
            .Describe("updateDelivery", "Take a delivery one step on, or note its order and courier", Roles.Writers);
        tagged.MapQuery<GetManifestQuery, Page<ManifestLine>>("/vendors/{vendorId}/manifest")
            .Describe("getManifest", "List what a vendor delivers on a day", Roles.Readers);
        tagged.MapQuery<GetDemandQuery, Demand>("/vendors/{vendorId}/demand")
            .Describe("getDemand", "Count what is due on each coming day", Roles.Readers);
    }
}

internal sealed record RescheduleDeliveriesRequest(ScheduleDto Schedule, LocalDate? From = null);

internal sealed record AddressRequest(string Address);

internal sealed record ReasonRequest(string? Reason = null);

internal sealed record DeliveryUpdateRequest(DeliveryStatus? Status = null, string? OrderReference = null, string? Courier = null, string? Note = null);
