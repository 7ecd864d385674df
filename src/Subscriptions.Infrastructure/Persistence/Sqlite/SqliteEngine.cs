using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

internal sealed class SqliteContext(DbContextOptions<SqliteContext> options) : BillingDbContext(options)
{
    protected override string? ExactCollation => null;

    protected override Type InstantConverter => typeof(Columns.InstantAsMilliseconds);
}

internal sealed class SqliteEngine(string file, Action<DbContextOptionsBuilder>? adjust = null)
    : SqlEngine<SqliteContext>(options => options.UseSqlite(ConnectionStringOf(file)), adjust), IDisposable
{
    public override string Name => "SQLite";

    // The one writer is the lock.
    public override string LockCustomer => "SELECT * FROM customers WHERE id = {0}";

    public override string? LockName => null;

    public static string ConnectionStringOf(string file) => new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 10 }.ToString();

    /// <summary>Closing the last connection folds the write-ahead log into the file.</summary>
    public static void CloseConnections(string file)
    {
        using var connection = new SqliteConnection(ConnectionStringOf(file));
        SqliteConnection.ClearPool(connection);
    }

    public override object ArgumentOf(Instant instant) => instant.ToUnixTimeMilliseconds();

    public void Dispose() => CloseConnections(file);

    protected override bool IsContention(DbException error) => false;

    // Busy, locked, I/O error, disk full, cannot open.
    protected override bool IsUnreachable(Exception error) => error is SqliteException { SqliteErrorCode: 5 or 6 or 10 or 13 or 14 };
}
