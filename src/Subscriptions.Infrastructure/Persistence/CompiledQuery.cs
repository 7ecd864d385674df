using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>A query on a busy path. Looking a plain LINQ query up in EF's cache costs more than SQLite takes to run it.</summary>
internal class CompiledQuery<TKey, TArgument, TRow>(Expression<Func<BillingDbContext, TKey, TArgument, IQueryable<TRow>>> query)
{
    // What is compiled belongs to one engine's model, and keeps the tracking behaviour of its first run.
    private readonly ConditionalWeakTable<object, Func<BillingDbContext, TKey, TArgument, IAsyncEnumerable<TRow>>> _tracking = [], _copying = [];

    public ValueTask<List<TRow>> RunAsync(Session session, TKey key, TArgument argument, CancellationToken ct)
    {
        var (db, compiled) = (session.Db, session.IsTracking ? _tracking : _copying);
        return compiled.GetOrAdd(db.Model, static (_, query) => EF.CompileAsyncQuery(query), query)(db, key, argument).ToListAsync(ct);
    }
}

/// <summary>One that needs nothing but its key.</summary>
internal sealed class CompiledQuery<TKey, TRow>(Expression<Func<BillingDbContext, TKey, IQueryable<TRow>>> query) : CompiledQuery<TKey, bool, TRow>(
    Expression.Lambda<Func<BillingDbContext, TKey, bool, IQueryable<TRow>>>(query.Body, [.. query.Parameters, Expression.Parameter(typeof(bool), "unused")]))
{
    public ValueTask<List<TRow>> RunAsync(Session session, TKey key, CancellationToken ct) => RunAsync(session, key, default, ct);
}
