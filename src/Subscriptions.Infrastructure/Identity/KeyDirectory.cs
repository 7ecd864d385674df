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

    private readonly string? _configuredHash = settings.AdminKey is { Length: > 0 } key ? ApiKeySecrets.Hash(key) : null;
    private ConcurrentDictionary<string, (Actor Actor, long ReadAt)> _known = new();

    public async ValueTask<Actor?> FindAsync(string secret, CancellationToken ct)
    {
        // Hashes are compared, so the time that a comparison takes says nothing about the secret.
        var hash = ApiKeySecrets.Hash(secret);
        if (hash == _configuredHash)
            return ConfiguredAdmin;

        var known = _known;
        if (known.TryGetValue(hash, out var entry) && time.GetElapsedTime(entry.ReadAt) < Memory)
            return entry.Actor;

        var readAt = time.GetTimestamp();
        if (await scopes.RunAsync((IApiKeyRepository keys) => keys.FindByHashAsync(hash, ct)) is not { RevokedAt: null } key)
        {
            known.TryRemove(hash, out _);
            return null;
        }

        var actor = new Actor(key.Role switch { KeyRole.Admin => ActorKind.Admin, KeyRole.App => ActorKind.App, _ => ActorKind.Reader }, key.Id);
        known[hash] = (actor, readAt);
        return actor;
    }

    /// <summary>A new table, so that a read that began before the revocation cannot put the key back.</summary>
    public void Forget() => _known = new();
}
