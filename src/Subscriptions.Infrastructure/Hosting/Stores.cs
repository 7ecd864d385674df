using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Identity;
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

    public Task RebuildAsync(Action<string, long> progress, CancellationToken ct) => InspectAsync(
        async scoped =>
        {
            await scoped.GetRequiredService<Rebuilder>().RebuildAsync(progress, ct);
            return true;
        },
        ct);

    /// <summary>Does work on a database that has been served, without migrating it: a server of another version may be running on it.</summary>
    public Task<T> InspectAsync<T>(Func<IServiceProvider, Task<T>> work, CancellationToken ct) => ExplainAsync(async () =>
    {
        await using var scope = services.CreateAsyncScope();
        await EnsureExistsAsync(scope.ServiceProvider, ct);
        return await work(scope.ServiceProvider);
    });

    /// <summary>Copies the write database as of one moment, and the key file that opens its secrets. Writers go on meanwhile.</summary>
    public Task BackUpAsync(DataFolder target, CancellationToken ct)
    {
        if (Engine is not SqliteEngine)
            throw new StartupException($"backup is for the embedded stores. Back up {Engine.Name} with its own tools, and keep the encryption key.");
        if (Directory.Exists(target.Path) && Directory.EnumerateFileSystemEntries(target.Path).Any())
            throw new StartupException($"The folder {target.Path} is not empty. Back up into a new one.");

        return InspectAsync(
            async scoped =>
            {
                // Under another name until it is whole and on disk, so that a broken-off backup cannot pass for one.
                var partial = target.PathOf($"{WriteFile}.partial");
                await scoped.GetRequiredService<Session>().Db.Database.ExecuteSqlAsync($"VACUUM INTO {partial}", ct);
                using (var copy = File.Open(partial, FileMode.Open))
                    copy.Flush(flushToDisk: true);

                if (services.GetRequiredService<DataFolder>().PathOf(KeyRing.KeyFile) is var keyFile && File.Exists(keyFile))
                    File.Copy(keyFile, target.PathOf(KeyRing.KeyFile));

                File.Move(partial, target.PathOf(WriteFile));
                return true;
            },
            ct);
    }

    public Task RefreshSandboxClockAsync(CancellationToken ct) => services.GetRequiredService<SandboxTime>().RefreshAsync(ct);

    public Task LetSandboxClockRunAsync(CancellationToken ct) => services.GetRequiredService<SandboxClock>().StartRunningAsync(ct);

    private async Task EnsureExistsAsync(IServiceProvider scoped, CancellationToken ct)
    {
        var folder = services.GetRequiredService<DataFolder>().Path;
        if (Engine is SqliteEngine && !File.Exists(Path.Combine(folder, WriteFile)))
            throw new StartupException($"There is no database in {folder}. Name its folder with --data.");

        if (await Schema.IsBehindAsync(Engine, ct) || await scoped.GetRequiredService<SettingStore>().ReadAsync(Rebuilder.DatabaseIdSetting, ct) is null)
            throw new StartupException($"The {Engine.Name} database has not been served by this version yet. Run serve once, which migrates it.");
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
