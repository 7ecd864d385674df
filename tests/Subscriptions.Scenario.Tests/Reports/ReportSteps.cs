using System.Text.Json;
using Subscriptions.Scenario.Tests.Transfers;

namespace Subscriptions.Scenario.Tests.Reports;

internal static class ReportSteps
{
    /// <summary>Asserts that the CSV is this table, and that the JSON has the same under <paramref name="rows"/>. Returns the JSON.</summary>
    public static async Task<Reply> Shows(this ApiClient api, string path, string? rows, string table)
    {
        var expected = table.Split('\n').Select(line => line.Split('|', StringSplitOptions.TrimEntries)).ToList();
        var report = await api.Get($"{path}&consistent=true");
        var fields = (rows is null ? [report] : report.Items(rows)).Select(row => row.Json!.AsObject()).ToList();

        Assert.Equal(Lines(expected.Skip(1)), Lines(fields.Select(row => row.Select(field => field.Value?.ToString()))));
        Assert.Equal(expected[0], fields[0].Select(field => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Key)));
        Assert.Equal(Lines(expected), Lines(await api.Csv(path)));
        return report;
    }

    /// <summary>Every report that takes a range, in dollars where it takes a currency.</summary>
    public static async Task<string[]> All(ApiClient api, string query)
    {
        string[] paths =
        [
            .. from route in await api.RoutesWithCsv()
               where route.Path.StartsWith("reports/", StringComparison.Ordinal)
               select $"{route.Path}?{query}{(route.Parameters.Contains("currency") ? "&currency=USD" : "")}",
        ];
        Assert.Equal(13, paths.Length);
        return paths;
    }

    private static string Lines(IEnumerable<IEnumerable<string?>> rows) => string.Join('\n', rows.Select(row => string.Join('|', row)));
}
