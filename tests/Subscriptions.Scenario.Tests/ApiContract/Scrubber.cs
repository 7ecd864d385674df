using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Takes out of one operation's examples what is secret or differs from run to run, so that recording again changes nothing.</summary>
internal sealed partial class Scrubber
{
    private const int MostItems = 3;
    private const int MostLines = 16;

    private readonly List<string> _ids = [];

    public JsonNode Request(JsonNode value) => Scrub(value, "", cut: false);

    public JsonNode Answer(JsonNode value) => value is JsonValue file
        ? Text($"{file}".StartsWith("%PDF", StringComparison.Ordinal) ? "%PDF-…" : string.Join('\n', $"{file}".TrimStart('\uFEFF').Split('\n').Take(MostLines)))
        : Scrub(value, "", cut: true);

    /// <summary>The header, and the first row unless it holds what differs from run to run.</summary>
    public JsonNode Csv(string table) => Answer(string.Concat(table.Split('\n').Take(table.Contains(",hint,") || table.Contains("milliseconds") ? 1 : 2).Select(line => $"{line}\n")));

    public string Text(string text)
    {
        text = Id().Replace(text, id => id.Groups["prefix"].Value + StandIn(id));
        text = Loopback().Replace(text, "https://shop.example.com");
        text = Secret().Replace(text, "…");
        return Instant().Replace(text, instant => IsRealTime(instant.Value) ? "2027-01-01T09:00:00Z" : instant.Value);
    }

    private static bool IsRealTime(string instant) =>
        instant[^6..] is not ("00:00Z" or "30:00Z") && (DateTimeOffset.Parse(instant, CultureInfo.InvariantCulture) - DateTimeOffset.UtcNow).Duration() < TimeSpan.FromDays(2);

    /// <summary>The first invoice of every example gets the same id, the second another, and so on.</summary>
    private string StandIn(Match id)
    {
        var prefix = id.Groups["prefix"].Value;
        if (!_ids.Contains(id.Value))
            _ids.Add(id.Value);

        var ordinal = _ids.FindAll(other => other.StartsWith(prefix, StringComparison.Ordinal)).IndexOf(id.Value);
        var digits = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{prefix}{ordinal}")))[..(id.Length - prefix.Length)];
        return char.IsUpper(prefix[0]) ? digits : digits.ToLowerInvariant();
    }

    private JsonNode Scrub(JsonNode node, string name, bool cut) => node switch
    {
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, field.Value is null ? null : Scrub(field.Value, field.Key, cut)))),
        JsonArray items => new JsonArray([.. items.Items().Take(!cut ? items.Count : name == "data" ? 1 : MostItems).Select(item => Scrub(item, name, cut))]),
        _ when name is "milliseconds" => 40,
        _ when name is "lagSeconds" or "pending" => 0,
        _ when name is "hint" or "nextCursor" => "…",
        _ => node.GetValueKind() == System.Text.Json.JsonValueKind.String ? Text($"{node}") : node.DeepClone(),
    };

    [GeneratedRegex(@"(?<prefix>\b[a-z]+_)[0-9a-z]{26}\b|(?<prefix>\b(ORD|TXN)-\d{8}-)[0-9A-Z]+")]
    private static partial Regex Id();

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Loopback();

    /// <summary>Keys, tokens, and the signatures in links.</summary>
    [GeneratedRegex(@"(?<=\b(sk_[a-z]+|whsec|ct)_)\S+|(?<=billing\.example\.com/(pay|calendars)/\w+[/.])[\w-]+")]
    private static partial Regex Secret();

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")]
    private static partial Regex Instant();
}
