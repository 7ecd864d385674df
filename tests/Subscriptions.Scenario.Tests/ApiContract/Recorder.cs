using System.Text.Json;
using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <param name="Url">Below the API's root.</param>
/// <param name="Body">JSON, or a file's text as a JSON string.</param>
internal sealed record Exchange(Route Route, string Url, JsonNode? Body, Reply Reply)
{
    public bool Succeeded => Reply.Status < 300;

    /// <summary>A file's text as a JSON string, if it is not JSON.</summary>
    public JsonNode Answer => Reply.Json ?? Reply.Text;

    /// <summary>The values of the path's parameters, by the route's path up to each.</summary>
    public IEnumerable<(string Prefix, string Value)> PathValues =>
        from step in Recorder.Steps(Route.Path).Index()
        where step.Item[0] == '{'
        select (string.Join('/', Recorder.Steps(Route.Path)[..step.Index]), Recorder.Steps(Url)[step.Index]);
}

/// <summary>Calls the API, and keeps each exchange under its operation.</summary>
internal sealed class Recorder(Service api, JsonNode document)
{
    private readonly List<Route> _routes = [.. document.Routes().OrderBy(route => route.Path.Count('{'))];

    public Service Api => api;

    public JsonNode Document => document;

    public List<Exchange> Exchanges { get; } = [];

    public static string[] Steps(string path) => path.Replace($"{WebApi.Common.Api.Root}/", "").Split('?')[0].Split('/');

    public Exchange? SuccessOf(Route route) => Exchanges.Find(exchange => exchange.Route == route && exchange.Succeeded);

    public async Task<Reply> Get(string url) => (await Try("GET", url)).Succeeded();

    public async Task<Reply> Post(string url, object? body = null) => (await Try("POST", url, body)).Succeeded();

    public async Task<Reply> Put(string url, object body) => (await Try("PUT", url, body)).Succeeded();

    public async Task<Reply> Delete(string url) => (await Try("DELETE", url)).Succeeded();

    public async Task Refuse(string code, string url, object? body = null) => (await Try("POST", url, body)).Refused(code);

    /// <param name="body">A string is a file's text.</param>
    public async Task<Reply> Try(string method, string url, object? body = null)
    {
        var steps = Steps(url);
        var route = _routes.First(route => route.Method == method && Steps(route.Path) is var pattern && pattern.Length == steps.Length
            && pattern.Zip(steps).All(pair => pair.First[0] == '{' || pair.First == pair.Second));
        var json = body is null ? route.Body is null ? null : new JsonObject() : JsonSerializer.SerializeToNode(body);
        var reply = await api.Send(new HttpMethod(method), url, json is JsonValue file ? new StringContent($"{file}", null, "text/csv") : json?.ToJsonString());
        Exchanges.Add(new(route, url, json, reply));
        return reply;
    }
}
