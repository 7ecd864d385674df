using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>All that differs between the engines. The statements take their arguments as <c>{0}</c>, <c>{1}</c> and so on.</summary>
internal abstract class SqlEngine : IOutageDetector
{
    protected const string StandardConsume = """
        INSERT INTO usage_counters AS c (owner_id, feature, pool, window_start, used) SELECT {0}, {1}, {2}, {3}, {4} WHERE {4} <= {5}
        ON CONFLICT (owner_id, feature, pool) DO UPDATE SET
            used = CASE WHEN c.window_start < {3} THEN 0 ELSE c.used END + {4},
            window_start = CASE WHEN c.window_start < {3} THEN {3} ELSE c.window_start END
        WHERE CASE WHEN c.window_start < {3} THEN 0 ELSE c.used END + {4} <= {5}
        RETURNING used
        """;

    public abstract string Name { get; }

    /// <summary>Id → the customer's row, locked. Null where writers already take turns.</summary>
    public abstract string? LockCustomer { get; }

    /// <summary>Name → holds a lock of that name until the transaction ends. Null where writers already take turns.</summary>
    public abstract string? LockName { get; }

    /// <summary>Name, amount → the counter's new total.</summary>
    public virtual string AddToCounter => """
        INSERT INTO counters (name, total) VALUES ({0}, {1})
        ON CONFLICT (name) DO UPDATE SET total = counters.total + excluded.total
        RETURNING total
        """;

    /// <summary>Id, fingerprint, answer, is final, created at → one row changed, or none if the id is taken.</summary>
    public virtual string ClaimIdempotencyKey => """
        INSERT INTO idempotency_records (id, fingerprint, answer, is_final, created_at) VALUES ({0}, {1}, NULLIF({2}, ''), {3}, {4})
        ON CONFLICT (id) DO NOTHING
        """;

    /// <summary>Owner, feature, pool, window start, quantity, ceiling → what is used, or no row if it would pass the ceiling.</summary>
    public virtual string Consume => StandardConsume;

    /// <summary>Owner, feature, day, quantity, used afterwards → what was consumed that day.</summary>
    public virtual string AddUsage => """
        INSERT INTO usage_days AS u (owner_id, feature, day, consumed, peak) VALUES ({0}, {1}, {2}, {3}, {4})
        ON CONFLICT (owner_id, feature, day) DO UPDATE SET consumed = u.consumed + {3}, peak = CASE WHEN u.peak < {4} THEN {4} ELSE u.peak END
        RETURNING consumed
        """;

    /// <summary>The arguments of <see cref="Consume"/>, day, start of the month, fact → what <see cref="Consume"/> gives. Null where one statement cannot do it all.</summary>
    public virtual string? ConsumeAndRecord => null;

    /// <summary>Whether a plain join, planned while a table is small, may go on reading all of it after it has grown.</summary>
    public virtual bool NeedsLateralJoins => false;

    /// <summary>Null where the engine has no quicker way than a context of EF's.</summary>
    public virtual IStatementRunner? Reads => null;

    public virtual IStatementRunner? Writes => null;

    public virtual object ArgumentOf(Instant instant) => instant.ToDateTimeUtc();

    public abstract BillingDbContext CreateContext();

    /// <summary>For a caller that keeps its connection open.</summary>
    public virtual BillingDbContext CreateLastingContext() => CreateContext();

    /// <summary>Whether the transaction lost a race, and would likely succeed if run again.</summary>
    public bool IsContention(Exception error) => error is DbUpdateConcurrencyException || Causes(error).OfType<DbException>().Any(IsContention);

    public bool IsOutage(Exception error) => Causes(error).Any(IsUnreachable);

    protected abstract bool IsContention(DbException error);

    protected abstract bool IsUnreachable(Exception error);

    private static IEnumerable<Exception> Causes(Exception? error)
    {
        for (; error is not null; error = error.InnerException)
            yield return error;
    }
}

/// <summary>Hands out pooled contexts of one engine's subclass.</summary>
internal abstract class SqlEngine<TContext> : SqlEngine
    where TContext : BillingDbContext
{
    private readonly PooledDbContextFactory<TContext> _pool;

    protected SqlEngine(Action<DbContextOptionsBuilder> connect, Action<DbContextOptionsBuilder>? adjust)
    {
        var options = new DbContextOptionsBuilder<TContext>();
        connect(options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking));

        // A test compares the model with the migrations, which spares each first start from doing so.
        options.ConfigureWarnings(warnings => warnings.Ignore(RelationalEventId.PendingModelChangesWarning));
        adjust?.Invoke(options);
        _pool = new(Options = options.Options);
    }

    protected DbContextOptions<TContext> Options { get; }

    public override BillingDbContext CreateContext() => _pool.CreateDbContext();
}
