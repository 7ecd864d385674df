using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Subscriptions.Scenario.Tests.Payments.Fakes;

internal sealed record Call(string Method, string Path, string Query, string Body, IReadOnlyDictionary<string, string> Headers)
{
    public string[] Route { get; } = [Method, .. Path.Split('/', StringSplitOptions.RemoveEmptyEntries)];

    public JsonNode Json => JsonNode.Parse(Body)!;
}

internal sealed record Answer(int Status, JsonNode Body);

internal sealed record Webhook(string Id, string Body);

/// <summary>A provider on a loopback port that remembers what it was told. Its public methods are what customers, banks and its dashboard do.</summary>
internal abstract class FakeProvider : IAsyncDisposable
{
    /// <summary>Real providers send such text unescaped, and a signature over re-encoded text would not match.</summary>
    public const string ForeignText = "Zoë 山田 ₹ مرحبا";

    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, WriteIndented = true };

    private readonly List<(Call Call, Answer Answer)> _exchanges = [];
    private readonly Dictionary<string, (Call Call, Answer Answer)> _keyed = [];
    private WebApplication? _app;
    private int _lastId;

    public abstract string Name { get; }

    public abstract Dictionary<string, string?> Settings { get; }

    /// <summary>Each time that money was taken, as the provider would write it, such as "2800 usd".</summary>
    public List<string> Taken { get; } = [];

    public List<string> Refunded { get; } = [];

    public List<Webhook> Published { get; } = [];

    /// <summary>Answers every call with this status, and does nothing.</summary>
    public int? FailsWith { get; set; }

    /// <summary>The same for the next calls only.</summary>
    public Queue<int> Hiccups { get; } = [];

    /// <summary>Calls that are carried out and never answered. The first hangs until the caller gives up, and the rest are cut off.</summary>
    public Func<Call, bool>? LosesAnswers { get; set; }

    public IReadOnlyList<(Call Call, Answer Answer)> Exchanges => Locked(_exchanges.ToList);

    protected string Address => _app!.Urls.First();

    private Lock Gate { get; } = new();

    private bool HasHung { get; set; }

    public static async Task<FakeProvider> Start(string name)
    {
        FakeProvider fake = name switch { "stripe" => new FakeStripe(), "razorpay" => new FakeRazorpay(), _ => new FakePayPal() };
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        fake._app = builder.Build();
        fake._app.Run(fake.ServeAsync);
        await fake._app.StartAsync();
        return fake;
    }

    /// <summary>The customer finishes the checkout. Where we have to capture, no money has moved yet.</summary>
    public abstract Webhook[] Approve(string reference);

    /// <summary>The customer finishes the checkout, and the money is taken without a word from us.</summary>
    public abstract Webhook[] Pay(string reference, long? wrongAmount = null);

    public abstract Webhook[] Decline(string reference);

    /// <summary>The browser comes back from the checkout. The text of a redirect is its target.</summary>
    public abstract Task<Reply> Return(ApiClient browser, Reply checkout);

    public abstract Webhook[] RefundInDashboard(string reference, long amount);

    /// <summary>The opening of a dispute, then its verdict and whatever follows from it.</summary>
    public abstract Webhook[] Dispute(string reference, bool lost);

    public abstract Webhook UnknownEvent();

    /// <summary>A payment that some other system made with the same account.</summary>
    public abstract Webhook[] ForeignPayment();

    public abstract Dictionary<string, string> Sign(Webhook webhook);

    /// <param name="headers">In place of the right signature.</param>
    public HttpContent Signed(Webhook webhook, Dictionary<string, string>? headers = null)
    {
        var content = new ByteArrayContent(Encoding.UTF8.GetBytes(webhook.Body)) { Headers = { ContentType = new("application/json") } };
        foreach (var (name, value) in headers ?? Sign(webhook))
            content.Headers.Add(name, value);

        return content;
    }

    public async ValueTask DisposeAsync() => await _app!.DisposeAsync();

    protected static JsonObject Node(object value) => JsonSerializer.SerializeToNode(value)!.AsObject();

    protected static Answer Ok(object body, int status = 200) => new(status, Node(body));

    protected static string Hmac(string secret, string text) => Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(text)));

    protected static string Basic(string user, string password) => $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"))}";

    protected static async Task<Reply> Visit(ApiClient browser, string url, HttpContent? form = null)
    {
        using var response = await browser.SendRaw(form is null ? HttpMethod.Get : HttpMethod.Post, url, form);
        return new Reply((int)response.StatusCode, response.Headers.Location?.ToString() ?? await response.Content.ReadAsStringAsync(), null);
    }

    protected abstract Answer Handle(Call call);

    protected string NewId(string prefix) => $"{prefix}{Interlocked.Increment(ref _lastId):D14}";

    protected Webhook Publish(string id, object body)
    {
        Published.Add(new Webhook(id, JsonSerializer.Serialize(body, Unescaped)));
        return Published[^1];
    }

    protected T Locked<T>(Func<T> work)
    {
        lock (Gate)
            return work();
    }

    /// <summary>A key that returns gets its first answer, unless it returns with other data.</summary>
    protected Answer Once(Call call, string header, Func<Answer> work, Answer whenChanged)
    {
        if (call.Method != "POST" || !call.Headers.TryGetValue(header, out var key))
            return work();
        if (!_keyed.TryGetValue(key, out var first))
            _keyed[key] = first = (call, work());

        return (first.Call.Path, first.Call.Body) == (call.Path, call.Body) ? first.Answer : whenChanged;
    }

    protected void ForgetKeys() => _keyed.Clear();

    private async Task ServeAsync(HttpContext http)
    {
        using var reader = new StreamReader(http.Request.Body);
        var headers = http.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        var call = new Call(http.Request.Method, http.Request.Path.Value!, http.Request.QueryString.Value!.TrimStart('?'), await reader.ReadToEndAsync(), headers);
        var answer = Locked(() =>
        {
            var given = (Hiccups.TryDequeue(out var hiccup) ? hiccup : FailsWith) is { } status ? Ok(new { error = new { message = "Not now." } }, status) : Handle(call);
            _exchanges.Add((call, given));
            return given;
        });

        if (LosesAnswers?.Invoke(call) == true)
        {
            var hangs = !HasHung;
            HasHung = true;
            if (hangs)
                await Task.Delay(Timeout.Infinite, http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            http.Abort();
            return;
        }

        (http.Response.StatusCode, http.Response.ContentType) = (answer.Status, "application/json");
        await http.Response.WriteAsync(answer.Body.ToJsonString());
    }
}
