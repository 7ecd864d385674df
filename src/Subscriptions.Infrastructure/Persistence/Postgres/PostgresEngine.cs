using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Subscriptions.Infrastructure.Persistence.Postgres;

internal sealed class PostgresContext(DbContextOptions<PostgresContext> options) : BillingDbContext(options)
{
    protected override string ExactCollation => "C";

    protected override Type InstantConverter => typeof(Columns.InstantAsTimestamp);
}

internal sealed class PostgresEngine(string connectionString, Action<DbContextOptionsBuilder>? adjust = null)
    : SqlEngine<PostgresContext>(options => options.UseNpgsql(WithDefaults(connectionString)), adjust)
{
    public override string Name => "PostgreSQL";

    // NO KEY lets other transactions insert rows that refer to the customer.
    public override string LockCustomer => "SELECT * FROM customers WHERE id = {0} FOR NO KEY UPDATE";

    public override string LockName => "SELECT pg_advisory_xact_lock(hashtextextended({0}, 0))";

    protected override bool IsContention(DbException error) =>
        error.SqlState is PostgresErrorCodes.DeadlockDetected or PostgresErrorCodes.SerializationFailure;

    protected override bool IsUnreachable(Exception error) => error is NpgsqlException { IsTransient: true };

    private static string WithDefaults(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);

        // The driver's own 100 would let one process take every connection that a default server has.
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = 32;
        if (!settings.ShouldSerialize("Max Auto Prepare"))
            settings.MaxAutoPrepare = 200;

        return settings.ToString();
    }
}
