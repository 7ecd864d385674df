using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.Reliability;

public sealed class GeneratedInputTests(ITestOutputHelper output)
{
    private const int Deepest = 4;

    private static readonly string Long = new('x', 3000);
    private static readonly string[] WrongShapes = ["null", "true", "[null]", """{"a":{}}"""];
    private static readonly string[] Numbers = ["0", "-1", "2147483647", "9223372036854775807", "-9223372036854775808", "79228162514264337593543950335", "1e400", "0.0000001", "\"1\""];
    private static readonly string[] Texts = ["", " ", "a\0b", "'%_\\{0}\r\n😀", "0001-01-01", "9999-12-31", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59Z", "P2147483647Y", Long];

    [Fact]
    public async Task No_value_in_any_field_of_any_route_gets_a_500_or_harms_the_books()
    {
        await using var api = await Service.Start(new ServiceOptions { Settings = new() { ["Mail:Enabled"] = "false" }, ExpectsErrors = true });
        var operations = await Operation.All(api, await Household.SetUp(api));
        List<string> failures = [];
        var sent = 0;

        // What ends things comes last, so that the others still find something to work on.
        foreach (var operation in operations.OrderBy(o => o.Template.EndsWith("erasure", StringComparison.Ordinal) ? 2 : o.Method == HttpMethod.Delete || o.Name.Contains("cancel") || o.Name.Contains("catalog") ? 1 : 0))
        {
            foreach (var (url, body) in Requests(operation))
            {
                sent++;
                if (await api.Send(operation.Method, url, body) is { Status: >= 500 })
                    failures.Add($"{operation.Method} {url} {body}".Replace(Long, "x…"));
            }
        }

        output.WriteLine($"{sent} requests to {operations.Count} operations");
        var errors = api.Log.Where(line => line.StartsWith("Error", StringComparison.Ordinal)).ToList();
        Assert.True(failures is [] && errors is [], string.Join('\n', failures.Concat(errors.Select(error => error[..Math.Min(error.Length, 600)]))));
        Assert.True(sent > 20 * operations.Count && operations.Count > 100, $"Only {sent} requests were made.");
        await api.MoveTo("2027-04-01");
        await api.ExpectSound();
    }

    [Fact]
    public async Task Nesting_page_size_text_length_and_date_range_have_limits_that_the_refusal_states()
    {
        await using var api = await Catalogs.StartShop();

        (await api.TryPut("catalog", $$"""{"features": {{new string('[', 5000)}}""")).Invalid("features");
        (await api.TryGet("invoices?limit=201")).Invalid("200");
        (await api.TryPut("customers/ann", new { name = new string('x', 201) })).Invalid("200");
        (await api.TryPut($"customers/{new string('x', 129)}", new { name = "Ann" })).Invalid("128");
        (await api.TryGet("reports/revenue?currency=USD&from=2000-01-01&to=2099-01-01")).Invalid("120 months");
    }

    private static IEnumerable<(string Url, string? Body)> Requests(Operation operation)
    {
        var body = operation.Body()?.ToJsonString();
        foreach (var parameter in operation.Parameters)
        {
            // The web server itself refuses a NUL in the path, by closing the connection.
            foreach (var value in Texts.Concat(Numbers).Where(value => $"{parameter["in"]}" == "query" || !value.Contains('\0')))
                yield return (operation.Url($"{parameter["name"]}", Uri.EscapeDataString(value)), body);
        }

        foreach (var spoilt in operation.BodySchema is { } schema ? Spoil(operation, schema, "", depth: 0).Concat(["", "{", "\"\\ud800\""]) : [])
            yield return (operation.Url(), spoilt);
    }

    /// <summary>As JSON: the sample, with one value at a time made bad.</summary>
    private static IEnumerable<string> Spoil(Operation operation, JsonNode schema, string name, int depth)
    {
        schema = operation.Resolve(schema);
        var sample = operation.Sample(schema, name);
        IEnumerable<string> inside = (schema["properties"], schema["items"]) switch
        {
            _ when depth > Deepest => [],
            (JsonObject fields, _) => fields.SelectMany(field => Spoil(operation, field.Value!, field.Key, depth + 1).Select(value => With(sample, field.Key, value))),
            (_, { } item) => Spoil(operation, item, name, depth + 1).Select(value => $"[{value}]").Append("[]"),
            _ when sample.GetValueKind() == System.Text.Json.JsonValueKind.String => Texts.Select(text => JsonValue.Create(text).ToJsonString()).Append("\"\\ud800\""),
            _ => Numbers,
        };
        return WrongShapes.Concat(inside);
    }

    private static string With(JsonNode sample, string field, string json)
    {
        var copy = sample.DeepClone();
        copy[field] = "SPOILT";
        return copy.ToJsonString().Replace("\"SPOILT\"", json);
    }
}
