using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence;

internal class Repository<T>(Session session) : IRepository<T>
    where T : Aggregate
{
    private static readonly Finder<T> ById = new((row, id) => row.Id == id);

    protected Session Session => session;

    protected DbSet<T> Rows => session.Set<T>();

    /// <summary>Text that cannot be an id is not sent: some engines refuse it, and SQL Server ignores its trailing spaces.</summary>
    public async Task<T?> FindAsync(string id, CancellationToken ct) =>
        FindTracked(id) ?? (InputRules.IsId(id) ? (await ById.RunAsync(session, id, ct)).FirstOrDefault() : null);

    protected T? FindTracked(string id) => session.IsTracking ? Rows.Local.FindEntry(id)?.Entity : null;

    /// <summary>The matching rows as this transaction has them, with those that it has added or changed and not yet saved.</summary>
    protected async Task<IReadOnlyList<T>> ListAsync<TArgument>(Finder<T, TArgument> finder, string key, TArgument argument, CancellationToken ct)
    {
        var stored = await finder.RunAsync(session, key, argument, ct);
        var current = session.IsTracking ? session.Tracked<T>().Where(row => finder.Matches(row, key, argument)) : stored;
        return [.. current.OrderBy(row => row.Id, StringComparer.Ordinal)];
    }

    protected Task<IReadOnlyList<T>> ListAsync(Finder<T> finder, string key, CancellationToken ct) => ListAsync(finder, key, default, ct);

    /// <param name="dueProperty">An indexed, nullable instant.</param>
    /// <param name="idProperty">What names the item of work.</param>
    protected async Task<IReadOnlyList<DueItem>> FindDueAsync(string dueProperty, string idProperty, Instant now, int limit, CancellationToken ct) =>
        await Rows.Where(row => EF.Property<Instant?>(row, dueProperty) <= now)
            .OrderBy(row => EF.Property<Instant?>(row, dueProperty))
            .Take(limit)
            .Select(row => new DueItem(EF.Property<string>(row, idProperty), EF.Property<Instant?>(row, dueProperty)!.Value))
            .ToListAsync(ct);
}

internal class OwnedRepository<T>(Session session) : Repository<T>(session), IOwnedRepository<T>
    where T : Aggregate
{
    private const string Owner = "CustomerId";

    private static readonly CompiledQuery<string, string> OwnerOf = new((db, id) => db.Set<T>().Where(row => row.Id == id).Select(row => EF.Property<string>(row, Owner)));

    public async Task<string?> FindOwnerAsync(string id, CancellationToken ct) => FindTracked(id) is { } tracked
        ? Session.Db.Entry(tracked).Property<string>(Owner).CurrentValue
        : (await OwnerOf.RunAsync(Session, id, ct)).FirstOrDefault();
}
