using System.Data.Common;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace Subscriptions.Scenario.Tests.Performance;

internal static partial class QueryPlans
{
    /// <returns>The tables that the statement would read from end to end.</returns>
    public static async Task<IEnumerable<string>> ScansOfAsync(this DbConnection db, Sent statement)
    {
        // PostgreSQL rightly scans tables as small as a test's, unless it is told to do so only as a last resort.
        await using var command = db.CreateCommand();
        command.CommandText = db is SqliteConnection ? $"EXPLAIN QUERY PLAN {statement.Sql}" : $"SET enable_seqscan = off; EXPLAIN (FORMAT JSON) {statement.Sql}";
        foreach (var (name, value) in statement.Arguments)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = (name, value ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        List<string> plan = [];
        await using (var reader = await command.ExecuteReaderAsync())
        {
            while (await reader.ReadAsync())
                plan.Add(reader.GetString(db is SqliteConnection ? 3 : 0));
        }

        return db is SqliteConnection ? plan.SelectMany(step => SqliteScans(step, statement.Sql)) : [.. PostgresScans(db, JsonNode.Parse(plan[0])![0]!["Plan"]!)];
    }

    /// <summary>The plan names a table by its alias. What is no table, such as a list of values, is left out.</summary>
    private static IEnumerable<string> SqliteScans(string step, string sql) =>
        from scan in WholeTable().Matches(step)
        from table in Regex.Matches(sql, """(?:FROM|JOIN|UPDATE) "?(\w+)\b(?!\()"?(?: AS "?(\w+))?""")
        where table.Groups[table.Groups[2].Success ? 2 : 1].Value == scan.Groups["name"].Value
        select table.Groups[1].Value;

    /// <summary>An index is read whole too, unless the condition names its first column.</summary>
    private static IEnumerable<string> PostgresScans(DbConnection db, JsonNode step)
    {
        var inner = (step["Plans"]?.AsArray() ?? []).SelectMany(plan => PostgresScans(db, plan!));
        if (step["Index Name"] is not { } index)
            return (string?)step["Node Type"] == "Seq Scan" ? inner.Append($"{step["Relation Name"]}") : inner;

        using var command = db.CreateCommand();
        command.CommandText = $"""SELECT indrelid::regclass || ' ' || pg_get_indexdef(indexrelid, 1, true) FROM pg_index WHERE indexrelid = '"{index}"'::regclass""";
        var tableAndColumn = ((string)command.ExecuteScalar()!).Split(' ');
        return Regex.IsMatch($"{step["Index Cond"]}", $@"\({tableAndColumn[1]}\b") ? inner : inner.Append(tableAndColumn[0]);
    }

    [GeneratedRegex(@"^SCAN (?<name>\w+)|^SEARCH (?<name>\w+) USING AUTOMATIC")]
    private static partial Regex WholeTable();
}
