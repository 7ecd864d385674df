using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Identity;
using Subscriptions.Domain.Identity;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Identity;

/// <summary>Remembers good keys for a moment, so that most requests need no read. Bad ones are not kept, which bounds the memory.</summary>
internal sealed class KeyDirectory(IServiceScopeFactory scopes, ServiceSettings settings, TimeProvider time) : IKeyDirectory
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(3);
    private static readonly Actor ConfiguredAdmin = new(ActorKind.Admin, "settings");

    private static readonly EqualityComparer<string> Secrets = EqualityComparer<string>.Create(string.Equals, secret => secret.GetHashCode());

    private readonly string? _configuredHash = settings.AdminKey is { Length: > 0 } key ? ApiKeySecrets.Hash(key) : null;

    // By the secret itself, to spare each request a hash. The table's own hashing is keyed, so a lookup's time gives nothing away.
    private ConcurrentDictionary<string, (Actor Actor, long ReadAt)> _known = new(Secrets);

    public ValueTask<Actor?> FindAsync(string secret, CancellationToken ct) =>
        _known.TryGetValue(secret, out var entry) && time.GetElapsedTime(entry.ReadAt) < Memory ? new(entry.Actor) : new(ReadAsync(secret, _known, ct));

    /// <summary>A new table, so that a read that began before the revocation cannot put the key back.</summary>
    public void Forget() => _known = new(Secrets);

    private async Task<Actor?> ReadAsync(string secret, ConcurrentDictionary<string, (Actor, long)> known, CancellationToken ct)
    {
        // Hashes are compared, so the time that a comparison takes says nothing about the secret.
        var (hash, readAt) = (ApiKeySecrets.Hash(secret), time.GetTimestamp());
        var actor = hash == _configuredHash ? ConfiguredAdmin
            : await scopes.RunAsync((IApiKeyRepository keys) => keys.FindByHashAsync(hash, ct)) is { RevokedAt: null } key
                ? new Actor(key.Role switch { KeyRole.Admin => ActorKind.Admin, KeyRole.App => ActorKind.App, _ => ActorKind.Reader }, key.Id)
                : null;

        if (actor is null)
            known.TryRemove(secret, out _);
        else
            known[secret] = (actor, readAt);
        return actor;
    }
}
