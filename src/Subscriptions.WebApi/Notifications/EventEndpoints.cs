using Subscriptions.Application.Notifications;

namespace Subscriptions.WebApi.Notifications;

internal static class EventEndpoints
{
    public static void MapNotifications(this IEndpointRouteBuilder api)
    {
        api.MapQuery<ListEventsQuery, Page<EventDocument>>("/events").WithTags("Operations")
            .Describe("listEvents", "List what happened, and in whose request", Roles.Readers);
        api.MapOutboundWebhooks();
        api.MapMail();
    }
}
