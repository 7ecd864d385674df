using System.Security.Cryptography;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Webhooks;

/// <param name="OldSecretsExpireAt">Until then, webhooks are signed with the secrets from before a rotation too.</param>
public sealed record WebhookEndpointDto(
    string Id, string Url, string? Description, IReadOnlyList<string> EventTypes, bool Enabled, Instant? OldSecretsExpireAt, Instant CreatedAt)
{
    /// <summary>Shown once, when it is made.</summary>
    public string? Secret { get; init; }

    internal static WebhookEndpointDto From(WebhookEndpoint e) =>
        new(e.Id, e.Url, e.Description, e.EventTypes, e.Enabled, e.Secrets.Max(secret => secret.ExpiresAt), e.CreatedAt);
}

internal static class WebhookEndpoints
{
    public static string NewSecret() => $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}";

    public static async Task<WebhookEndpoint> GetLiveAsync(this IWebhookEndpointRepository endpoints, string id, CancellationToken ct) =>
        await endpoints.FindAsync(id, ct) is { DeletedAt: null } endpoint ? endpoint : throw new NotFoundException("webhook_endpoint", id);
}
