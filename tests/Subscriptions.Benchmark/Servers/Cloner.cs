using System.Data.Common;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace Subscriptions.Benchmark.Servers;

/// <summary>Copies every row and document of one customer whom the API made, under new ids. A million through the API would take most of an hour.</summary>
internal static partial class Cloner
{
    public const string Template = "c0000000";
    public const string CustomerId = "'c' || substr(CAST(10000000 + n AS TEXT), 2)";

    private const string RandomPart = "substr(CAST(10000000000000 + n AS TEXT), 2)";

    public static string Numbers(int first, int last) => $"WITH RECURSIVE numbers(n) AS (SELECT {first} UNION ALL SELECT n + 1 FROM numbers WHERE n < {last})";

    public static void CloneBooks(DbConnection connection, int customers) => Use(connection, db =>
    {
        // Those that others refer to go first.
        foreach (var table in Tables(db).OrderBy(table => table != "customers").ThenBy(table => table != "subscriptions"))
        {
            var owner = Columns(db, table).Intersect(["customer_id", "id", "owner_id"]).Order(StringComparer.Ordinal).FirstOrDefault();
            if (owner is not null)
                Clone(db, table, $"CAST({owner} AS TEXT) = '{Template}'", customers);
        }

        // Reports keep sums, so the copies are reported as facts, which the service adds up when it starts.
        var facts =
            from bucket in Query(db, "SELECT scope, period, figures FROM report_figures WHERE length(period) = 10")
            from figure in JsonNode.Parse(bucket[2])!.AsArray()
            select new JsonObject
            {
                ["at"] = $"{bucket[1]}T00:00:00Z",
                ["currency"] = bucket[0] == "none" ? null : bucket[0],
                ["figure"] = (string?)figure["figure"],
                ["label"] = (string?)figure["label"],
                ["value"] = (decimal)figure["value"]! * (customers - 1),
            };
        Query(db, $"INSERT INTO report_facts (facts) VALUES ('{new JsonArray([.. facts]).ToJsonString()}')");
    });

    public static void CloneDocuments(DbConnection connection, int customers) => Use(connection, db =>
    {
        foreach (var table in Tables(db).Where(table => Columns(db, table).Contains("body")))
            Clone(db, table, $"body LIKE '%{Template}%'", customers);
    });

    private static void Clone(DbConnection db, string table, string filter, int customers)
    {
        var rows = Query(db, $"SELECT * FROM \"{table}\" WHERE {filter}");
        if (rows.Count == 0)
            return;

        var values = Columns(db, table).Select((column, index) => rows.SelectMany(row => Ids().Matches(row[index])).Select(id => id.Value).Distinct()
            .Aggregate($"t.\"{column}\"", (sql, id) => $"replace({sql}, '{id}', {(id == Template ? CustomerId : RandomPart)})"));
        Query(db, $"""
            {Numbers(1, customers - 1)}, t AS MATERIALIZED (SELECT * FROM "{table}" WHERE {filter})
            INSERT INTO "{table}" SELECT {string.Join(", ", values)} FROM numbers CROSS JOIN t
            """);

        // As autovacuum would have done by the time that a table grew so large.
        if (db is not SqliteConnection)
            Query(db, $"VACUUM ANALYZE {table}");
    }

    /// <summary>Ends with everything on disk, so that no write-back falls into a measurement.</summary>
    private static void Use(DbConnection db, Action<DbConnection> work)
    {
        using (db)
        {
            db.Open();
            string[] before = db is SqliteConnection ? ["PRAGMA journal_mode = OFF", "PRAGMA cache_size = -500000"] : [];
            string[] after = db is SqliteConnection ? ["PRAGMA journal_mode = WAL"] : ["CHECKPOINT"];
            Array.ForEach(before, sql => Query(db, sql));
            work(db);
            Array.ForEach(after, sql => Query(db, sql));
        }
    }

    private static IEnumerable<string> Tables(DbConnection db) => Query(
        db, db is SqliteConnection ? "SELECT name FROM sqlite_schema WHERE type = 'table'" : "SELECT tablename FROM pg_tables WHERE schemaname = 'public'").Select(row => row[0]);

    private static List<string> Columns(DbConnection db, string table)
    {
        using var command = Command(db, $"SELECT * FROM \"{table}\" LIMIT 0");
        using var reader = command.ExecuteReader();
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }

    private static List<string[]> Query(DbConnection db, string sql)
    {
        using var command = Command(db, sql);
        using var reader = command.ExecuteReader();
        List<string[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(index => $"{reader.GetValue(index)}")]);
        return rows;
    }

    private static DbCommand Command(DbConnection db, string sql)
    {
        var command = db.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (sql, 0);
        return command;
    }

    /// <summary>The customer's id, and the random half of each of ours.</summary>
    [GeneratedRegex($"{Template}|(?<=[a-z]_[0-9a-z]{{13}})[0-9a-z]{{13}}")]
    private static partial Regex Ids();
}
