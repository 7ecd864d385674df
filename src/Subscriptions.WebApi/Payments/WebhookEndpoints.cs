using Subscriptions.Application.Payments;

namespace Subscriptions.WebApi.Payments;

internal static class WebhookEndpoints
{
    public static void MapWebhooks(this IEndpointRouteBuilder app, IEndpointRouteBuilder api)
    {
        app.MapPost("/webhooks/{provider}", Receive).AllowAnonymous().ExcludeFromDescription();

        var inbox = api.MapGroup("/provider-events").WithTags("Provider events");
        inbox.MapQuery<ListProviderEventsQuery, Page<ProviderEventDocument>>("")
            .Describe("listProviderEvents", "List the webhooks that providers sent, with their errors", Roles.Admin);
        inbox.MapPost("/{id}/replay", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ReplayProviderEventCommand(id), ct))
            .Describe("replayProviderEvent", "Apply a stored webhook again", Roles.Admin);
    }

    /// <summary>The signature is the credential, and it covers the bytes, so nothing may decode them first.</summary>
    private static async Task<Ok<WebhookReceipt>> Receive(string provider, HttpRequest request, ISender sender, CancellationToken ct)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, ct);
        var headers = request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return await sender.OkAsync(new ReceiveWebhookCommand(provider, body.ToArray(), headers), ct);
    }
}
