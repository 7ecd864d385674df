using System.Linq.Expressions;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Finds rows by a key, in the database and among those in memory alike. Keep it in a static field.</summary>
internal class Finder<T, TArgument>(Expression<Func<T, string, TArgument, bool>> filter) : CompiledQuery<string, TArgument, T>(QueryOf(filter))
    where T : class
{
    private Func<T, string, TArgument, bool>? _matches;

    public bool Matches(T row, string key, TArgument argument) => (_matches ??= filter.Compile())(row, key, argument);

    private static Expression<Func<BillingDbContext, string, TArgument, IQueryable<T>>> QueryOf(Expression<Func<T, string, TArgument, bool>> filter)
    {
        Expression<Func<BillingDbContext, IQueryable<T>>> all = db => db.Set<T>();
        var where = Expression.Call(typeof(Queryable), nameof(Queryable.Where), [typeof(T)], all.Body, Expression.Lambda<Func<T, bool>>(filter.Body, filter.Parameters[0]));
        return Expression.Lambda<Func<BillingDbContext, string, TArgument, IQueryable<T>>>(where, all.Parameters[0], filter.Parameters[1], filter.Parameters[2]);
    }
}

/// <summary>One that needs nothing but the key.</summary>
internal sealed class Finder<T>(Expression<Func<T, string, bool>> filter)
    : Finder<T, bool>(Expression.Lambda<Func<T, string, bool, bool>>(filter.Body, [.. filter.Parameters, Expression.Parameter(typeof(bool), "unused")]))
    where T : class
{
    public ValueTask<List<T>> RunAsync(Session session, string key, CancellationToken ct) => RunAsync(session, key, default, ct);
}
