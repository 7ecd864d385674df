using System.Collections.Concurrent;
using System.Globalization;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Hand-written SQL, its arguments, and how to read one row of its answer.</summary>
/// <param name="Sql">A constant, with <c>{0}</c>, <c>{1}</c> and so on for the arguments.</param>
/// <param name="LockOrder">Writes that share a commit run in this order, so that two commits do not deadlock.</param>
internal readonly record struct Statement<TRow>(string Sql, object[] Arguments, Func<IRow, TRow> Read, string LockOrder = "")
{
    private static readonly ConcurrentDictionary<string, string> Numbered = new();

    /// <summary>With <c>$1</c>, <c>$2</c> and so on, as PostgreSQL takes it.</summary>
    public string NumberedSql => Numbered.GetOrAdd(Sql, static (sql, count) => Number(sql, count, '$'), Arguments.Length);

    public static string Number(string sql, int arguments, char sign) =>
        string.Format(CultureInfo.InvariantCulture, sql, [.. Enumerable.Range(1, arguments).Select(number => $"{sign}{number}")]);
}
