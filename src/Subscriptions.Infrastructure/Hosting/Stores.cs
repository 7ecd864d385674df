using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Sqlite;
using Subscriptions.Infrastructure.ReadModels;
using Subscriptions.Infrastructure.Sandbox;

namespace Subscriptions.Infrastructure.Hosting;

/// <summary>What the command line does with the stores, outside any request.</summary>
public sealed class Stores(IServiceProvider services)
{
    public const string WriteFile = "billing.db";
    public const string ReadFile = "read-models.db";

    private SqlEngine Engine => services.GetRequiredService<SqlEngine>();

    /// <summary>Whether another process may move this sandbox's clock between two requests.</summary>
    public bool SharesSandboxClock => Engine is not SqliteEngine && services.GetService<SandboxTime>() is not null;

    /// <summary>Migrates the database and makes it ready to serve. A read store that is down stops nothing.</summary>
    public async Task<StartInfo> OpenAsync(Instant? sandboxStandsAt, CancellationToken ct)
    {
        await using var scope = services.CreateAsyncScope();
        var info = await ExplainAsync(async () =>
        {
            await Schema.MigrateAsync(Engine, ct);
            var firstStart = scope.ServiceProvider.GetRequiredService<FirstStart>();
            return await scope.ServiceProvider.GetRequiredService<IUnitOfWork>().ExecuteAsync(() => firstStart.RunAsync(sandboxStandsAt, ct), ct);
        });

        // A new database has nothing to project, so its collections can be there before the first request.
        if (info.IsNew)
            await services.GetRequiredService<Projector>().StepAsync(ct);

        return info;
    }

    public Task RebuildAsync(Action<string, long> progress, CancellationToken ct) => ExplainAsync(async () =>
    {
        await using var scope = services.CreateAsyncScope();
        await EnsureExistsAsync(scope.ServiceProvider, ct);
        await scope.ServiceProvider.GetRequiredService<Rebuilder>().RebuildAsync(progress, ct);
        return true;
    });

    public Task RefreshSandboxClockAsync(CancellationToken ct) => services.GetRequiredService<SandboxTime>().RefreshAsync(ct);

    public Task LetSandboxClockRunAsync(CancellationToken ct) => services.GetRequiredService<SandboxClock>().StartRunningAsync(ct);

    private async Task EnsureExistsAsync(IServiceProvider scoped, CancellationToken ct)
    {
        var folder = services.GetRequiredService<DataFolder>().Path;
        if (Engine is SqliteEngine && !File.Exists(Path.Combine(folder, WriteFile)))
            throw new StartupException($"There is no database in {folder}. Name its folder with --data.");

        await Schema.MigrateAsync(Engine, ct);
        if (await scoped.GetRequiredService<SettingStore>().ReadAsync(Rebuilder.DatabaseIdSetting, ct) is null)
            throw new StartupException($"The {Engine.Name} database has never been served, so it holds nothing.");
    }

    private async Task<T> ExplainAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (ReadStoreUnavailableException error)
        {
            throw new StartupException($"The read store cannot be reached: {error.GetBaseException().Message.Split(". ")[0]}", error);
        }
        catch (Exception error) when (error is not StartupException && (error is DbException or System.Net.Sockets.SocketException || error.InnerException is DbException))
        {
            throw new StartupException($"The {Engine.Name} database cannot be opened: {(error.InnerException as DbException ?? error).Message}", error);
        }
    }
}
