using Subscriptions.Domain.Identity;

namespace Subscriptions.Application.Identity;

/// <param name="Secret">Present only in the answer that creates the key.</param>
public sealed record ApiKeyDto(string Id, string Name, KeyRole Role, string Hint, Instant CreatedAt, Instant? RevokedAt, string? Secret = null)
{
    public static ApiKeyDto From(ApiKey key) => new(key.Id, key.Name, key.Role, key.Hint, key.CreatedAt, key.RevokedAt);
}
