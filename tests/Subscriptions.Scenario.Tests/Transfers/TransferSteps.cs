using System.Text;
using Microsoft.VisualBasic.FileIO;

namespace Subscriptions.Scenario.Tests.Transfers;

internal static class TransferSteps
{
    public const string Header = "customer_id,name,email,price,period_start,period_end";

    /// <summary>A file of customers who have paid for January.</summary>
    public static string Rows(int count, string prefix = "c") =>
        string.Join('\n', Enumerable.Range(1, count).Select(n => $"{prefix}{n},Customer {n},{prefix}{n}@example.com,basic,2027-01-01,2027-02-01").Prepend(Header));

    public static Task<Reply> Import(this ApiClient api, string csv, string query = "", string? idempotencyKey = null) => api.Import(Encoding.UTF8.GetBytes(csv), query, idempotencyKey);

    public static Task<Reply> Import(this ApiClient api, byte[] file, string query = "", string? idempotencyKey = null) =>
        api.TryPost($"imports/subscriptions?{query}", new ByteArrayContent(file) { Headers = { ContentType = new("text/csv") } }, idempotencyKey);

    /// <summary>Each error of a refused import as "3 price".</summary>
    public static string[] Faults(this Reply refused) => [.. refused.Invalid("row").Items("rows").Select(error => $"{error["row"]} {error["column"]}".TrimEnd())];

    /// <summary>A list or report as CSV, read by another parser than the one that wrote it.</summary>
    public static async Task<List<string[]>> Csv(this ApiClient api, string path)
    {
        using var response = await api.SendRaw(HttpMethod.Get, $"{path}{(path.Contains('?') ? '&' : '?')}format=csv");
        var bytes = await response.Content.ReadAsByteArrayAsync();
        Assert.True(bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble), $"{path}: {Encoding.UTF8.GetString(bytes)}");
        Assert.Equal("text/csv", response.Content.Headers.ContentType?.MediaType);

        using var parser = new TextFieldParser(new MemoryStream(bytes)) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);

        return rows;
    }

    public static async Task<(string Path, string[] Parameters)[]> RoutesWithCsv(this ApiClient api) =>
    [
        .. from path in (await api.Get("/openapi/v1.json")).At("paths").Json!.AsObject()
           let parameters = path.Value!["get"]?["parameters"]?.AsArray().Select(parameter => (string)parameter!["name"]!).ToArray() ?? []
           where parameters.Contains("format")
           select (path.Key.Replace("/api/v1/", ""), parameters),
    ];
}
