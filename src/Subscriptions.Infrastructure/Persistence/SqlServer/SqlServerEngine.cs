using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence.SqlServer;

internal sealed class SqlServerContext(DbContextOptions<SqlServerContext> options) : BillingDbContext(options)
{
    protected override string ExactCollation => "Latin1_General_100_BIN2";

    protected override Type InstantConverter => typeof(Columns.InstantAsTimestamp);
}

internal sealed class SqlServerEngine(string connectionString, Action<DbContextOptionsBuilder>? adjust = null)
    : SqlEngine<SqlServerContext>(options => options.UseSqlServer(new SqlConnectionStringBuilder(connectionString).ToString()), adjust)
{
    private const int Deadlock = 1205;
    private const int FirstFatalClass = 20;

    public override string Name => "SQL Server";

    public override string LockCustomer => "SELECT * FROM customers WITH (UPDLOCK, ROWLOCK) WHERE id = {0}";

    public override string LockName => """
        DECLARE @result int;
        EXEC @result = sp_getapplock @Resource = {0}, @LockMode = 'Exclusive', @LockOwner = 'Transaction';
        IF @result < 0 THROW 51205, 'The named lock was not granted.', 1;
        """;

    // HOLDLOCK keeps the key's range locked between MERGE's look and its insert.
    public override string AddToCounter => """
        MERGE counters WITH (HOLDLOCK) AS c USING (SELECT 1 AS one) AS s ON c.name = {0}
        WHEN MATCHED THEN UPDATE SET total = c.total + {1}
        WHEN NOT MATCHED THEN INSERT (name, total) VALUES ({0}, {1})
        OUTPUT inserted.total;
        """;

    public override string ClaimIdempotencyKey => """
        INSERT INTO idempotency_records (id, fingerprint, answer, is_final, created_at)
        SELECT {0}, {1}, NULLIF({2}, N''), {3}, {4}
        WHERE NOT EXISTS (SELECT 1 FROM idempotency_records WITH (UPDLOCK, HOLDLOCK) WHERE id = {0});
        """;

    public override string Consume => """
        MERGE usage_counters WITH (HOLDLOCK) AS c USING (SELECT 1 AS one) AS s ON c.owner_id = {0} AND c.feature = {1} AND c.pool = {2}
        WHEN MATCHED AND CASE WHEN c.window_start < {3} THEN 0 ELSE c.used END + {4} <= {5} THEN UPDATE SET
            used = CASE WHEN c.window_start < {3} THEN 0 ELSE c.used END + {4},
            window_start = CASE WHEN c.window_start < {3} THEN {3} ELSE c.window_start END
        WHEN NOT MATCHED AND {4} <= {5} THEN INSERT (owner_id, feature, pool, window_start, used) VALUES ({0}, {1}, {2}, {3}, {4})
        OUTPUT inserted.used;
        """;

    public override string AddUsage => """
        MERGE usage_days WITH (HOLDLOCK) AS u USING (SELECT 1 AS one) AS s ON u.owner_id = {0} AND u.feature = {1} AND u.day = {2}
        WHEN MATCHED THEN UPDATE SET consumed = u.consumed + {3}, peak = CASE WHEN u.peak < {4} THEN {4} ELSE u.peak END
        WHEN NOT MATCHED THEN INSERT (owner_id, feature, day, consumed, peak) VALUES ({0}, {1}, {2}, {3}, {4})
        OUTPUT inserted.consumed;
        """;

    protected override bool IsContention(DbException error) => error is SqlException { Number: Deadlock or 51205 };

    // Beside broken connections: time-out, database cannot be opened, shutting down, failing over.
    protected override bool IsUnreachable(Exception error) =>
        error is SqlException { Class: >= FirstFatalClass } or SqlException { Number: -2 or 4060 or 6005 or 40197 or 40501 or 40613 };
}
