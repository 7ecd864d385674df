using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence;

internal static class Schema
{
    /// <summary>Brings the database up to this version, creating it if need be.</summary>
    public static async Task MigrateAsync(SqlEngine engine, CancellationToken ct)
    {
        try
        {
            await MigrateOnceAsync(engine, ct);
        }
        catch (System.Data.Common.DbException error) when (!engine.IsOutage(error))
        {
            // Two processes that start together can both try to create the database. The loser finds it there now.
            await MigrateOnceAsync(engine, ct);
        }
    }

    /// <summary>Refuses a database that is ahead.</summary>
    public static async Task<bool> IsBehindAsync(SqlEngine engine, CancellationToken ct)
    {
        await using var db = engine.CreateContext();
        var known = db.Database.GetMigrations().ToList();
        var applied = (await db.Database.GetAppliedMigrationsAsync(ct)).ToList();
        return applied.Except(known).FirstOrDefault() is { } unknown
            ? throw new StartupException($"The {engine.Name} database was written by a newer version of this program (it has migration {unknown}). Upgrade the program.")
            : applied.Count < known.Count;
    }

    private static async Task MigrateOnceAsync(SqlEngine engine, CancellationToken ct)
    {
        await using var db = engine.CreateContext();
        if (await IsBehindAsync(engine, ct))
            await db.Database.MigrateAsync(ct);
    }
}
