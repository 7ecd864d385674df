using System.Diagnostics.CodeAnalysis;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Pages by id, which costs the same on the last page as on the first.</summary>
[SuppressMessage("Globalization", "CA1310", Justification = "Runs as SQL, under the column's exact collation.")]
internal static class Keysets
{
    public static IQueryable<T> After<T>(this IQueryable<T> rows, string id)
        where T : Aggregate => rows.Where(row => row.Id.CompareTo(id) > 0).OrderBy(row => row.Id);

    public static IQueryable<T> NewestBefore<T>(this IQueryable<T> rows, string? id)
        where T : Aggregate => (id is null ? rows : rows.Where(row => row.Id.CompareTo(id) < 0)).OrderByDescending(row => row.Id);
}
