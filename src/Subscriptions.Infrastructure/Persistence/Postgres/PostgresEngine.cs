using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Subscriptions.Infrastructure.Persistence.Postgres;

internal sealed class PostgresContext(DbContextOptions<PostgresContext> options) : BillingDbContext(options)
{
    protected override string ExactCollation => "C";

    protected override Type InstantConverter => typeof(Columns.InstantAsTimestamp);
}

internal class PostgresEngine : SqlEngine<PostgresContext>, IDisposable
{
    private readonly NpgsqlDataSource _batches;

    public PostgresEngine(string connectionString, Action<DbContextOptionsBuilder>? adjust = null)
        : base(options => options.UseNpgsql(WithDefaults(connectionString)), adjust)
    {
        var (settings, lanes) = (WithDefaults(connectionString), Math.Clamp(Environment.ProcessorCount / 2, 1, 8));
        var source = new NpgsqlDataSourceBuilder(settings) { ConnectionStringBuilder = { MinPoolSize = 0, MaxPoolSize = 2 * lanes } };
        _batches = source.ConfigureTypeLoading(types => types.EnableTypeLoading(false)).Build();

        // Apart, so that a write that waits for a lock or a disk holds up no check.
        (Reads, Writes) = (new PostgresBatches(_batches, settings, lanes), new PostgresBatches(_batches, settings, lanes));
    }

    public override string Name => "PostgreSQL";

    // NO KEY lets other transactions insert rows that refer to the customer.
    public override string LockCustomer => "SELECT * FROM customers WHERE id = {0} FOR NO KEY UPDATE";

    public override string LockName => "SELECT pg_advisory_xact_lock(hashtextextended({0}, 0))";

    public override string ConsumeAndRecord { get; } = $$"""
        WITH counted AS ({{StandardConsume}}),
        kept AS (
            INSERT INTO usage_days AS u (owner_id, feature, day, consumed, peak) SELECT {0}, {1}, {6}, {4}, used FROM counted
            ON CONFLICT (owner_id, feature, day) DO UPDATE SET consumed = u.consumed + {4}, peak = GREATEST(u.peak, excluded.peak)
            RETURNING consumed),
        noted AS (
            INSERT INTO report_facts (facts) SELECT {8} FROM kept
            WHERE consumed = {4} AND NOT EXISTS (SELECT 1 FROM usage_days WHERE owner_id = {0} AND feature = {1} AND day >= {7} AND day < {6}))
        SELECT used FROM counted
        """;

    public override bool NeedsLateralJoins => true;

    public override IStatementRunner Reads { get; }

    public override IStatementRunner Writes { get; }

    public static bool IsLostRace(DbException error) => error.SqlState is PostgresErrorCodes.DeadlockDetected or PostgresErrorCodes.SerializationFailure;

    public void Dispose() => _batches.Dispose();

    protected override bool IsContention(DbException error) => IsLostRace(error);

    protected override bool IsUnreachable(Exception error) => error is NpgsqlException { IsTransient: true };

    private static string WithDefaults(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);

        // The driver's own 100 would let one process take every connection that a default server has.
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = 32;
        if (!settings.ShouldSerialize("Max Auto Prepare"))
            settings.MaxAutoPrepare = 200;

        // Nothing of ours outlives a transaction, and the reset costs more than a check does.
        if (!settings.ShouldSerialize("No Reset On Close"))
            settings.NoResetOnClose = true;

        return settings.ToString();
    }
}
