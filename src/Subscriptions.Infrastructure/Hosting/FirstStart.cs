using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Identity;
using Subscriptions.Domain.Identity;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Identity;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.ReadModels;
using Subscriptions.Infrastructure.Sandbox;

namespace Subscriptions.Infrastructure.Hosting;

/// <param name="IsNew">This start set the database up.</param>
/// <param name="AdminKey">A generated key to show: on every start of a sandbox, and once for a live database.</param>
public sealed record StartInfo(bool IsNew, string? AdminKey, string WriteStore, string ReadStore);

/// <summary>Settles what a database is, once, however many processes start on it together.</summary>
internal sealed class FirstStart(
    Session session, SettingStore store, KeyRing keyRing, Secrets secrets, ServiceSettings settings, MediatR.ISender sender, IDocumentStore readStore, IServiceProvider services)
{
    private const string ModeSetting = "mode";
    private const string GeneratedKeySetting = "generated-admin-key";

    /// <param name="standAt">Where a new sandbox's clock stands. Without it, it runs.</param>
    public async Task<StartInfo> RunAsync(Instant? standAt, CancellationToken ct)
    {
        await session.LockNameAsync("first-start", ct);
        var sandbox = services.GetService<SandboxTime>();
        var (wanted, mode) = (sandbox is null ? "live" : "sandbox", await store.ReadAsync(ModeSetting, ct));
        if (mode is not null && mode != wanted)
        {
            throw new StartupException(sandbox is null
                ? "This database is a sandbox, and cannot be served live. Add --sandbox, or choose another database or --data folder."
                : "This database is live, and cannot be served as a sandbox. Leave out --sandbox, or choose another database or --data folder.");
        }

        await store.WriteAsync(ModeSetting, wanted, ct);
        secrets.Unlock(await keyRing.UnlockAsync(await ReadOrWriteAsync(Rebuilder.DatabaseIdSetting, session.NewId("db"), ct), ct));
        sandbox?.Adopt(await ReadOrWriteAsync(SandboxTime.SettingName, SandboxTime.Serialize(new SandboxTimeState(standAt, 0, JobsRunning: true)), ct));

        var adminKey = settings.AdminKey is { Length: > 0 } ? null : await GenerateKeyOnceAsync(keepSecret: sandbox is not null, ct);
        return new StartInfo(mode is null, adminKey, session.Engine.Name, readStore.Name);
    }

    private async Task<string?> GenerateKeyOnceAsync(bool keepSecret, CancellationToken ct)
    {
        if (await store.ReadAsync(GeneratedKeySetting, ct) is { } kept)
            return keepSecret ? secrets.Open(kept) : null;

        var key = await sender.Send(new CreateApiKeyCommand("Generated at first start", KeyRole.Admin), ct);
        await store.WriteAsync(GeneratedKeySetting, keepSecret ? secrets.Seal(key.Secret!) : key.Id, ct);
        return key.Secret;
    }

    private async Task<string> ReadOrWriteAsync(string name, string initial, CancellationToken ct)
    {
        var value = await store.ReadAsync(name, ct) ?? initial;
        await store.WriteAsync(name, value, ct);
        return value;
    }
}
