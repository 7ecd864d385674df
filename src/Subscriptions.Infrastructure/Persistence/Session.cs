using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>The context that repositories use: the open transaction's, or else one that tracks nothing and so can save nothing.</summary>
internal sealed class Session(SqlEngine engine) : IChangeSet, ICopyReader, IDisposable
{
    private BillingDbContext? _reading;

    public SqlEngine Engine => engine;

    public BillingDbContext? Transaction { get; set; }

    /// <summary>Whether what is read is kept, to be found again and saved.</summary>
    public bool IsTracking => Transaction?.ChangeTracker.QueryTrackingBehavior == QueryTrackingBehavior.TrackAll;

    public BillingDbContext Db => Transaction ?? (_reading ??= engine.CreateContext());

    public BillingDbContext Writing => Transaction ?? throw new InvalidOperationException("Only a command may write, inside its transaction.");

    public DbSet<T> Set<T>()
        where T : class => Db.Set<T>();

    public string NewId(string prefix) => SortableIds.Next(prefix);

    public void Add(Aggregate aggregate) => Writing.Add(aggregate);

    /// <summary>What this transaction has loaded or added.</summary>
    public IEnumerable<T> Tracked<T>()
        where T : class =>
        IsTracking ? Writing.ChangeTracker.Entries<T>().Where(entry => entry.State != EntityState.Deleted).Select(entry => entry.Entity) : [];

    public Task<T> ReadAsync<T>(Func<Task<T>> work) => IsTracking ? ReadCopiesAsync(work) : work();

    public async Task LockNameAsync(string name, CancellationToken ct)
    {
        if (engine.LockName is { } sql)
            await Writing.Database.ExecuteSqlRawAsync(sql, [name], ct);
    }

    public ValueTask<List<TRow>> ReadAsync<TRow>(Statement<TRow> statement, CancellationToken ct) =>
        Transaction is null && engine.Reads is { } reads ? reads.RunAsync(statement, ct) : RunAsync(Db, statement, ct);

    /// <summary>Runs one of the engine's statements that write and return a number.</summary>
    public async Task<long?> WriteReturningAsync(string sql, object[] arguments, CancellationToken ct) =>
        await RunAsync<long?>(Writing, new(sql, arguments, row => row.Number(0)), ct) is [var value] ? value : null;

    /// <summary>The container calls this once for each port. By the second call, the pool may have lent the context to someone else.</summary>
    public void Dispose() => Interlocked.Exchange(ref _reading, null)?.Dispose();

    private async Task<T> ReadCopiesAsync<T>(Func<Task<T>> work)
    {
        Writing.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        try
        {
            return await work();
        }
        finally
        {
            Writing.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.TrackAll;
        }
    }

    /// <summary>As <c>ExecuteSqlRawAsync</c> does it, which has no counterpart that returns rows without going through LINQ.</summary>
    private static async ValueTask<List<TRow>> RunAsync<TRow>(BillingDbContext db, Statement<TRow> statement, CancellationToken ct)
    {
        var services = (IRelationalDatabaseFacadeDependencies)((IDatabaseFacadeDependenciesAccessor)db.Database).Dependencies;
        var command = services.RawSqlCommandBuilder.Build(statement.Sql, statement.Arguments, db.Model);
        await using var reader = await command.RelationalCommand.ExecuteReaderAsync(new(services.RelationalConnection, command.ParameterValues, null, db, services.CommandLogger), ct);
        return await ReaderRow.ReadAllAsync(reader.DbDataReader, statement.Read);
    }
}
