using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common.Json;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Sandbox;

/// <param name="StandsAt">Set while the clock stands still.</param>
/// <param name="AheadSeconds">How far a running clock is ahead of real time.</param>
internal sealed record SandboxTimeState(Instant? StandsAt, long AheadSeconds, bool JobsRunning, long Revision = 0);

/// <summary>The sandbox's billing time. It is kept in the database, so it survives restarts and all processes share it.</summary>
internal sealed class SandboxTime(TimeProvider real, IServiceScopeFactory scopes) : TimeProvider
{
    public const string SettingName = "sandbox-clock";

    private readonly Lock _gate = new();

    public SandboxTimeState State { get; private set; } = new(null, 0, JobsRunning: true);

    public override DateTimeOffset GetUtcNow() =>
        State is { StandsAt: { } instant } ? instant.ToDateTimeOffset() : real.GetUtcNow().AddSeconds(State.AheadSeconds);

    public static string Serialize(SandboxTimeState state) => JsonSerializer.Serialize(state, JsonFormat.Stored);

    public long SecondsAheadAt(Instant instant) => instant.ToUnixTimeSeconds() - real.Now().ToUnixTimeSeconds();

    public async Task RefreshAsync(CancellationToken ct) => Adopt(await scopes.RunAsync((SettingStore settings) => settings.ReadAsync(SettingName, ct)));

    public async Task SetAsync(SandboxTimeState state, CancellationToken ct)
    {
        var stored = Serialize(state with { Revision = State.Revision + 1 });
        await using var scope = scopes.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<IUnitOfWork>().ExecuteAsync(
            async () =>
            {
                await scope.ServiceProvider.GetRequiredService<SettingStore>().WriteAsync(SettingName, stored, CancellationToken.None);
                return true;
            },
            ct);
        Adopt(stored);
    }

    /// <summary>A slow read must not turn the clock back.</summary>
    public void Adopt(string? stored)
    {
        var state = JsonSerializer.Deserialize<SandboxTimeState>(stored!, JsonFormat.Stored)!;
        lock (_gate)
            State = state.Revision >= State.Revision ? state : State;
    }
}
