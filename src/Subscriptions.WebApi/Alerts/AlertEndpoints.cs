using Subscriptions.Application.Alerts;

namespace Subscriptions.WebApi.Alerts;

internal static class AlertEndpoints
{
    public static void MapAlerts(this IEndpointRouteBuilder api)
    {
        var alerts = api.MapGroup("/alerts").WithTags("Operations");

        alerts.MapQuery<ListAlertsQuery, Page<AlertDocument>>("")
            .Describe("listAlerts", "List what an operator should look at", Roles.Readers);
        alerts.MapPost("/{id}/acknowledge", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new AcknowledgeAlertCommand(id), ct))
            .Describe("acknowledgeAlert", "Mark an alert as seen", Roles.Admin);
    }
}
