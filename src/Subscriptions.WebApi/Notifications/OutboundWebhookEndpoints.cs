using Subscriptions.Application.Notifications.Webhooks;

namespace Subscriptions.WebApi.Notifications;

internal static class OutboundWebhookEndpoints
{
    public static void MapOutboundWebhooks(this IEndpointRouteBuilder api)
    {
        // Only admins read endpoints, because an address may hold a token.
        var endpoints = api.MapGroup("/webhook-endpoints").WithTags("Notifications");

        endpoints.MapPost("", (WebhookEndpointInput body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new SaveWebhookEndpointCommand(null, body), endpoint => $"webhook-endpoints/{endpoint.Id}", ct))
            .Describe("createWebhookEndpoint", "Add an endpoint; its secret is shown once", Roles.Admin);
        endpoints.MapQuery<ListWebhookEndpointsQuery, Page<WebhookEndpointDto>>("")
            .Describe("listWebhookEndpoints", "List endpoints", Roles.Admin);
        endpoints.MapGet("/{id}", (string id, ISender sender, CancellationToken ct) => sender.OkAsync(new GetWebhookEndpointQuery(id), ct))
            .Describe("getWebhookEndpoint", "Get an endpoint", Roles.Admin);
        endpoints.MapPut("/{id}", (string id, WebhookEndpointInput body, ISender sender, CancellationToken ct) => sender.OkAsync(new SaveWebhookEndpointCommand(id, body), ct))
            .Describe("updateWebhookEndpoint", "Replace an endpoint's address and filters, or switch it on or off", Roles.Admin);
        endpoints.MapDelete("/{id}", (string id, ISender sender, CancellationToken ct) => sender.OkAsync(new DeleteWebhookEndpointCommand(id), ct))
            .Describe("deleteWebhookEndpoint", "Delete an endpoint, and drop what waits for it", Roles.Admin);
        endpoints.MapPost("/{id}/rotate-secret", (string id, RotateSecretRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new RotateWebhookSecretCommand(id, body?.OverlapHours), ct))
            .Describe("rotateWebhookSecret", "Make a new secret; the old one signs too for a while", Roles.Admin);
        endpoints.MapPost("/{id}/send", (string id, SendWebhookRequest? body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new SendWebhookCommand(id, body?.EventId), delivery => $"webhook-deliveries/{delivery.Id}", ct))
            .Describe("sendWebhook", "Send an endpoint a past event, or a test", Roles.Admin);
        endpoints.MapPost("/{id}/replay", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ReplayDeadWebhooksCommand(id), ct))
            .Describe("replayDeadWebhooks", "Send an endpoint's dead letters again", Roles.Admin);

        var deliveries = api.MapGroup("/webhook-deliveries").WithTags("Notifications");

        deliveries.MapQuery<ListWebhookDeliveriesQuery, Page<WebhookDeliveryDto>>("")
            .Describe("listWebhookDeliveries", "List webhooks, with their tries", Roles.Readers);
        deliveries.MapGet("/{id}", (string id, ISender sender, CancellationToken ct) => sender.OkAsync(new GetWebhookDeliveryQuery(id), ct))
            .Describe("getWebhookDelivery", "Get a webhook, with its tries", Roles.Readers);
        deliveries.MapPost("/{id}/replay", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ReplayWebhookCommand(id), ct))
            .Describe("replayWebhook", "Send a webhook again", Roles.Admin);
    }
}

internal sealed record RotateSecretRequest(int? OverlapHours = null);

internal sealed record SendWebhookRequest(string? EventId = null);
