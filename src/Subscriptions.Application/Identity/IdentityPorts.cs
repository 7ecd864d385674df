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
