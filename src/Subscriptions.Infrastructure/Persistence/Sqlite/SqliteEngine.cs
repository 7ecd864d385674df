using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

internal sealed class SqliteContext(DbContextOptions<SqliteContext> options) : BillingDbContext(options)
{
    protected override string? ExactCollation => null;

    protected override Type InstantConverter => typeof(Columns.InstantAsMilliseconds);
}

internal class SqliteEngine(string file, Action<DbContextOptionsBuilder>? adjust = null)
    : SqlEngine<SqliteContext>(options => Connect(options, file), adjust), IDisposable
{
    private readonly SqliteReaders _readers = new(file);

    public override string Name => "SQLite";

    // The one writer is the lock.
    public override string? LockCustomer => null;

    public override string? LockName => null;

    public override IStatementRunner Reads => _readers;

    public static string ConnectionStringOf(string file) => new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 10 }.ToString();

    /// <summary>Closing the last connection folds the write-ahead log into the file.</summary>
    public static void CloseConnections(string file)
    {
        using var connection = new SqliteConnection(ConnectionStringOf(file));
        SqliteConnection.ClearPool(connection);
    }

    public override BillingDbContext CreateLastingContext() =>
        new SqliteContext(new DbContextOptionsBuilder<SqliteContext>(Options).UseSqlite(new PreparingConnection(ConnectionStringOf(file)), contextOwnsConnection: true).Options);

    public override object ArgumentOf(Instant instant) => instant.ToUnixTimeMilliseconds();

    public void Dispose()
    {
        _readers.Dispose();
        CloseConnections(file);
    }

    protected override bool IsContention(DbException error) => false;

    // Busy, locked, I/O error, disk full, cannot open.
    protected override bool IsUnreachable(Exception error) => error is SqliteException { SqliteErrorCode: 5 or 6 or 10 or 13 or 14 };

    // A list goes as one JSON parameter, because binding n named ones takes time in n².
    private static void Connect(DbContextOptionsBuilder options, string file) => options
        .UseSqlite(ConnectionStringOf(file), sqlite => sqlite.UseParameterizedCollectionMode(ParameterTranslationMode.Parameter))
        .ReplaceService<IMigrationsSqlGenerator, ClusteredTables>()
        .ReplaceService<IDatabase, CachedSaves>();
}
