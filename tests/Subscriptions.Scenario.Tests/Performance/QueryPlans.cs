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

        await using var reader = await command.ExecuteReaderAsync();
        List<string> scans = [];
        while (await reader.ReadAsync())
            scans.AddRange(db is SqliteConnection ? SqliteScans(reader.GetString(3), statement.Sql) : PostgresScans(JsonNode.Parse(reader.GetString(0))![0]!["Plan"]!));
        return scans;
    }

    /// <summary>The plan names a table by its alias. What is no table, such as a list of values, is left out.</summary>
    private static IEnumerable<string> SqliteScans(string step, string sql) =>
        from scan in WholeTable().Matches(step)
        from table in Regex.Matches(sql, """(?:FROM|JOIN|UPDATE) "?(\w+)\b(?!\()"?(?: AS "?(\w+))?""")
        where table.Groups[table.Groups[2].Success ? 2 : 1].Value == scan.Groups["name"].Value
        select table.Groups[1].Value;

    private static IEnumerable<string> PostgresScans(JsonNode step) => (step["Plans"]?.AsArray() ?? []).SelectMany(inner => PostgresScans(inner!)).Concat(
        (string?)step["Node Type"] is "Seq Scan" or "Index Scan" or "Index Only Scan" && step["Index Cond"] is null ? [(string)step["Relation Name"]!] : []);

    [GeneratedRegex(@"^SCAN (?<name>\w+)|^SEARCH (?<name>\w+) USING AUTOMATIC")]
    private static partial Regex WholeTable();
}
