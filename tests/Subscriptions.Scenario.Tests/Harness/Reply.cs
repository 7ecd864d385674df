using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>An answer of the API, or a part of one. Paths look like <c>latestInvoice.lines.0.amount</c>.</summary>
internal sealed class Reply(int status, string text, JsonNode? json)
{
    public int Status => status;

    public string Text => text;

    public JsonNode? Json => json;

    public string Id => this["id"];

    public IReadOnlyList<Reply> Data => Items("data");

    public string this[string path] => At(path).Json?.ToString() ?? throw new InvalidOperationException($"No {path} in {text}");

    public long Long(string path) => long.Parse(this[path], CultureInfo.InvariantCulture);

    public decimal Number(string path) => decimal.Parse(this[path], CultureInfo.InvariantCulture);

    public Reply At(string path)
    {
        var node = path.Split('.').Aggregate(json, (at, step) => at is JsonArray items ? items[int.Parse(step, CultureInfo.InvariantCulture)] : at?[step]);
        return new Reply(status, node?.ToJsonString() ?? "null", node);
    }

    public IReadOnlyList<Reply> Items(string path) => [.. At(path).Json!.AsArray().Select(item => new Reply(status, item!.ToJsonString(), item))];

    /// <summary>Asserts the fields that are given and ignores the rest. Arrays must match in length and order.</summary>
    public Reply Has(object expected)
    {
        Compare(JsonSerializer.SerializeToNode(expected), json, "$");
        return this;
    }

    public Reply Succeeded()
    {
        Assert.True(status is >= 200 and < 300, $"Expected success, but got {status}: {text}");
        return this;
    }

    /// <param name="mention">What the message must name.</param>
    public Reply Failed(int expectedStatus, string code, string mention = "")
    {
        Assert.True(status == expectedStatus, $"Expected {expectedStatus} {code}, but got {status}: {text}");
        Assert.Contains(mention, Has(new { status = expectedStatus, code })["detail"], StringComparison.Ordinal);
        return this;
    }

    public Reply Refused(string code, string mention = "") => Failed(409, code, mention);

    public Reply Invalid(string mention)
    {
        Failed(400, "invalid_request", mention);
        if (json!["errors"] is JsonObject { Count: > 0 } errors && errors.First().Key is var field)
            Assert.True(!field.StartsWith("$.", StringComparison.Ordinal) && this["detail"].StartsWith($"{field}: ", StringComparison.Ordinal), $"The field is not named in one way in {text}");

        return this;
    }

    private void Compare(JsonNode? expected, JsonNode? actual, string path)
    {
        if (expected is JsonObject fields && actual is JsonObject actualFields)
        {
            foreach (var (name, value) in fields)
            {
                Assert.True(actualFields.ContainsKey(name), $"{path}.{name} is missing in {text}");
                Compare(value, actualFields[name], $"{path}.{name}");
            }
        }
        else if (expected is JsonArray items && actual is JsonArray actualItems && items.Count == actualItems.Count)
        {
            for (var i = 0; i < items.Count; i++)
                Compare(items[i], actualItems[i], $"{path}[{i}]");
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(expected, actual), $"{path} should be {expected?.ToJsonString() ?? "null"}, but is {actual?.ToJsonString() ?? "null"} in {text}");
        }
    }
}
