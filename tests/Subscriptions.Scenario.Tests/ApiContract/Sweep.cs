using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Calls what the tour left out, with the ids and values that it met, and then provokes each operation's errors.</summary>
internal sealed partial class Sweep(Recorder api)
{
    private const string Unknown = "unknown";

    public async Task Run()
    {
        var samples = new Samples(api);
        foreach (var route in api.Document.Routes().OrderBy(route => route.Method switch { "GET" => 0, "DELETE" => 2, _ => 1 }))
        {
            if (api.SuccessOf(route) is null)
                await api.Try(route.Method, await UrlOf(route, samples), route.Body is { } body ? samples.Request(body["schema"]!) : null);
            if (route.Success.Response["content"]?["text/csv"] is not null && api.SuccessOf(route) is { } list)
                await api.Try("GET", With(list.Url, "format", "csv"));
        }

        // The PUT of a customer creates what the others are to find missing, so it comes after them.
        var successes = api.Document.Routes().Select(api.SuccessOf).OfType<Exchange>()
            .OrderBy(success => success.Route.Method == "PUT").ThenByDescending(success => success.Route.Path.Length).ToList();
        foreach (var success in successes)
            await DescribeQuery(success);
        foreach (var success in successes)
            await NameWhatIsMissing(success);

        // By now much has ended, so the same request is often refused.
        foreach (var success in successes.Where(success => success.Route.Method is "POST" or "DELETE"))
            await api.Try(success.Route.Method, success.Url, success.Body);
    }

    private static string With(string url, string name, string value) =>
        $"{url.Split('?')[0]}?{string.Join('&', url.Split('?', '&').Skip(1).Where(pair => pair.Split('=')[0] != name).Append($"{name}={value}"))}";

    private async Task<string> UrlOf(Route route, Samples samples)
    {
        var (steps, url) = (Recorder.Steps(route.Path), "");
        foreach (var (index, step) in steps.Index())
        {
            var prefix = string.Join('/', steps[..index]);
            var value = step[0] != '{' ? step
                : api.Exchanges.Where(exchange => exchange.Succeeded).SelectMany(exchange => exchange.PathValues).FirstOrDefault(known => known.Prefix == prefix).Value
                    ?? await OldestIn(url) ?? $"{samples.Request(new JsonObject { ["type"] = "string" }, step[1..^1])}";
            url = $"{url}/{value}".TrimStart('/');
        }

        foreach (var parameter in route.Parameters("query"))
        {
            if ($"{parameter["name"]}" is var name && ((bool?)parameter["required"] == true || name == "consistent"))
                url = With(url, name, $"{samples.Request(parameter["schema"]!, name)}");
        }

        // A report would otherwise start with ten empty months.
        return route.Path.Contains("/reports/") && route.Parameters("query").Any(parameter => $"{parameter["name"]}" == "from") ? With(url, "from", "2027-01-01") : url;
    }

    private async Task<string?> OldestIn(string list) => (string?)(await api.Api.TryGet($"{list}?consistent=true")).Json?["data"].Items().LastOrDefault()?["id"];

    /// <summary>Enums and dates arrive in a query as text, so only the refusal of a wrong one tells what they are.</summary>
    private async Task DescribeQuery(Exchange success)
    {
        foreach (var parameter in success.Route.Parameters("query").Where(parameter => $"{parameter["schema"]!["type"]}" == "string"))
        {
            var name = $"{parameter["name"]}";
            var reply = await api.Api.Send(new HttpMethod(success.Route.Method), With(success.Url, name, Unknown), success.Body?.ToJsonString());
            var refusal = $"{reply.Json?["errors"]?[name]?[0]}";
            if (OneOf().Match(refusal) is { Success: true } choice)
                parameter["schema"]!["enum"] = choice.Groups[1].Value.Split(", ").ToJson();
            else if (refusal.StartsWith("Must be a date", StringComparison.Ordinal))
                parameter["schema"]!["format"] = "date";
        }
    }

    private async Task NameWhatIsMissing(Exchange success)
    {
        var steps = Recorder.Steps(success.Url);
        foreach (var (index, _) in Recorder.Steps(success.Route.Path).Index().Where(step => step.Item[0] == '{'))
        {
            var body = success.Body?.DeepClone();
            if (body is JsonObject entry && $"{entry["key"]}" == steps[index])
                entry["key"] = Unknown;

            await api.Try(success.Route.Method, string.Join('/', [.. steps[..index], Unknown, .. steps[(index + 1)..]]), body);
        }

        foreach (var (name, _) in success.Body.Fields().Where(field => field.Name is "price" or "coupon" or "product" or "plan" || field.Name.EndsWith("Id", StringComparison.Ordinal)))
        {
            var body = success.Body!.DeepClone();
            body[name] = Unknown;
            await api.Try(success.Route.Method, success.Url, body);
        }
    }

    [GeneratedRegex(@"^Must be one of: (.+)\.$")]
    private static partial Regex OneOf();
}
