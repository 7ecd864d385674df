using System.Net;
using System.Text.RegularExpressions;

namespace Subscriptions.Scenario.Tests.Pages;

/// <summary>A page as it was served.</summary>
internal sealed partial record Shown(int Status, Uri Url, string Html)
{
    public string Text => WebUtility.HtmlDecode(Spaces().Replace(Tags().Replace(Html, " "), " "));

    public IEnumerable<string> Links => Addresses().Matches(Html).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value));

    /// <summary>What a browser would send if nothing were typed.</summary>
    public Dictionary<string, string> Fields()
    {
        Dictionary<string, string> fields = [];
        foreach (var control in Controls().Matches(Html[Html.IndexOf("<main", StringComparison.Ordinal)..]).Select(match => match.Value))
        {
            var value = control switch
            {
                ['<', 's', ..] => Attribute(control.Split("<option").Skip(1).OrderBy(option => Attribute(option, "selected") is null).First(), "value"),
                ['<', 't', ..] => WebUtility.HtmlDecode(Tags().Replace(control, "")),
                _ when Attribute(control, "type") == "checkbox" => Attribute(control, "checked") is null ? "" : "on",
                _ => Attribute(control, "value"),
            };
            fields.TryAdd(Attribute(control, "name")!, value ?? "");
        }

        return fields;
    }

    public Shown Says(string text, int status = 200)
    {
        Assert.True(Status == status && Text.Contains(text, StringComparison.Ordinal), $"Expected {status} \"{text}\" at {Url}, but got {Status}: {Text[Math.Max(Text.IndexOf("Sign out", StringComparison.Ordinal), 0)..]}");
        return this;
    }

    private static string? Attribute(string tag, string name) => Regex.Match(tag, $"\\s{name}=\"([^\"]*)\"") is { Success: true } found ? WebUtility.HtmlDecode(found.Groups[1].Value) : null;

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex("(?:href|formaction)=\"([^\"]*)\"")]
    private static partial Regex Addresses();

    [GeneratedRegex("<input[^>]*>|<select.*?</select>|<textarea.*?</textarea>", RegexOptions.Singleline)]
    private static partial Regex Controls();
}

/// <summary>Someone with a cookie jar and no browser.</summary>
internal sealed class Visitor(ApiClient site) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    public static async Task<Visitor> SignedIn(ApiClient api, string key = Service.AdminKey)
    {
        var visitor = new Visitor(api);
        (await visitor.SignIn(key)).Says("Dashboard");
        return visitor;
    }

    public static async Task<Visitor> InPortal(ApiClient api, string customerId)
    {
        var visitor = new Visitor(api);
        (await visitor.Open((await api.Post($"customers/{customerId}/tokens"))["portalUrl"])).Says("Overview");
        return visitor;
    }

    public Task<Shown> SignIn(string key) => Submit("/console/sign-in", ("key", key));

    public Task<Shown> Open(string path) => Send(HttpMethod.Get, path, null);

    public async Task<Shown> Submit(string path, params (string Name, string Value)[] typed) => await Submit(await Open(path), typed);

    public Task<Shown> Submit(Shown page, params (string Name, string Value)[] typed) => Post(page.Url.PathAndQuery, page, typed);

    /// <summary>Sends one page's fields and tokens to any address.</summary>
    public Task<Shown> Post(string path, Shown from, params (string Name, string Value)[] typed)
    {
        var fields = from.Fields();
        foreach (var (name, value) in typed)
            fields[name] = value;

        return Send(HttpMethod.Post, path, new FormUrlEncodedContent(fields));
    }

    public async Task<Shown> Send(HttpMethod method, string path, HttpContent? body)
    {
        using var request = new HttpRequestMessage(method, new Uri(site.Address, path)) { Content = body };
        using var response = await _http.SendAsync(request);
        return new Shown((int)response.StatusCode, response.RequestMessage!.RequestUri!, await response.Content.ReadAsStringAsync());
    }

    /// <summary>Follows one link of each shape below the root.</summary>
    public async Task<IReadOnlyList<Shown>> Crawl(string root)
    {
        List<Shown> pages = [];
        HashSet<string> shapes = [root];
        for (Queue<string> waiting = new([root]); waiting.TryDequeue(out var path);)
        {
            pages.Add(await Open(path));
            foreach (var link in pages[^1].Links.Where(link => link.StartsWith(root, StringComparison.Ordinal)))
            {
                // Each customer and invoice offers something else; of the rest, one stands for all.
                if (shapes.Add(link.Contains("/customer?", StringComparison.Ordinal) || link.Contains("/invoice?", StringComparison.Ordinal) ? link : Regex.Replace(link, "(id|Id|date|month|product|plan|key|cursor|price)=[^&]*", "$1")))
                    waiting.Enqueue(link);
            }
        }

        return pages;
    }

    public void Dispose() => _http.Dispose();
}
