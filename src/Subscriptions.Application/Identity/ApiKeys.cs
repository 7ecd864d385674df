using System.Security.Cryptography;
using System.Text;
using Subscriptions.Domain.Identity;

namespace Subscriptions.Application.Identity;

public interface IApiKeyRepository : IRepository<ApiKey>
{
    Task<ApiKey?> FindByHashAsync(string hash, CancellationToken ct);

    /// <summary>Newest first. Keys are read from SQL, so that one can be found and revoked while the read store is down.</summary>
    Task<IReadOnlyList<ApiKey>> ListAsync(string? before, int limit, CancellationToken ct);
}

/// <summary>Turns a secret into who holds it.</summary>
public interface IKeyDirectory
{
    ValueTask<Actor?> FindAsync(string secret, CancellationToken ct);

    /// <summary>Drops what this process remembers. Other processes follow within seconds.</summary>
    void Forget();
}

public static class ApiKeySecrets
{
    public static string Generate(KeyRole role) => $"sk_{role.ToSnakeCase()}_{RandomNumberGenerator.GetHexString(48, lowercase: true)}";

    /// <summary>A fast hash is enough, because generated secrets are too long to guess.</summary>
    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}

/// <param name="Secret">Present only in the answer that creates the key.</param>
public sealed record ApiKeyDto(string Id, string Name, KeyRole Role, string Hint, Instant CreatedAt, Instant? RevokedAt, string? Secret = null)
{
    public static ApiKeyDto From(ApiKey key) => new(key.Id, key.Name, key.Role, key.Hint, key.CreatedAt, key.RevokedAt);
}
