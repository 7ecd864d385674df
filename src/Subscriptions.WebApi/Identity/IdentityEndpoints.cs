using Subscriptions.Application.Identity;

namespace Subscriptions.WebApi.Identity;

internal static class IdentityEndpoints
{
    public static void MapIdentity(this IEndpointRouteBuilder api)
    {
        var keys = api.MapGroup("/api-keys").WithTags("Keys and tokens");

        keys.MapPost("", (CreateApiKeyCommand body, ISender sender, CancellationToken ct) => sender.CreatedAsync(body, null, ct))
            .Describe("createApiKey", "Create a key; its secret is shown once", Roles.Admin);
        keys.MapQuery<ListApiKeysQuery, Page<ApiKeyDto>>("")
            .Describe("listApiKeys", "List keys", Roles.Admin);
        keys.MapDelete("/{id}", (string id, ISender sender, CancellationToken ct) => sender.OkAsync(new RevokeApiKeyCommand(id), ct))
            .Describe("revokeApiKey", "Revoke a key", Roles.Admin);

        api.MapPost("/customers/{id}/tokens", (string id, TokenRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new IssueCustomerTokenCommand(id, body?.ExpiresInMinutes), ct))
            .WithTags("Keys and tokens")
            .Describe("createCustomerToken", "Issue a token and a portal link for a customer", Roles.Writers);
    }
}

internal sealed record TokenRequest(int? ExpiresInMinutes = null);
