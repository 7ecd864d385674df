using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Subscriptions.Scenario.Tests.Notifications;

internal sealed record ReceivedWebhook(string Path, IHeaderDictionary Headers, string Payload)
{
    public Reply Body => new(200, Payload, JsonNode.Parse(Payload));

    /// <summary>Worked out from the specification, without the library that signs.</summary>
    public bool IsSignedWith(string secret)
    {
        var signed = Encoding.UTF8.GetBytes($"{Headers["webhook-id"]}.{Headers["webhook-timestamp"]}.{Payload}");
        var signature = Convert.ToBase64String(HMACSHA256.HashData(Convert.FromBase64String(secret["whsec_".Length..]), signed));
        return Headers["webhook-signature"].ToString().Split(' ').Contains($"v1,{signature}");
    }
}

/// <summary>A business's own server, on loopback.</summary>
internal sealed class Receiver(WebApplication app) : IAsyncDisposable
{
    private readonly SemaphoreSlim _arrivals = new(0);

    public string Url => app.Urls.First();

    public ConcurrentQueue<ReceivedWebhook> Received { get; } = [];

    public Func<HttpContext, Task> Answer { get; set; } = _ => Task.CompletedTask;

    public static async Task<Receiver> Start()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var receiver = new Receiver(app);
        app.Run(receiver.ReceiveAsync);
        await app.StartAsync();
        return receiver;
    }

    public void AnswerWith(int status, string text = "", params (string Name, string Value)[] headers) => Answer = http =>
    {
        http.Response.StatusCode = status;
        foreach (var (name, value) in headers)
            http.Response.Headers[name] = value;

        return http.Response.WriteAsync(text);
    };

    public void NeverAnswer() => Answer = http => Task.Delay(Timeout.Infinite, http.RequestAborted);

    public async Task Arrival(int count = 1)
    {
        for (var i = 0; i < count; i++)
            Assert.True(await _arrivals.WaitAsync(TimeSpan.FromSeconds(60)), "No webhook arrived.");
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        _arrivals.Dispose();
    }

    private async Task ReceiveAsync(HttpContext http)
    {
        using var body = new StreamReader(http.Request.Body);
        var answer = Answer;
        Received.Enqueue(new ReceivedWebhook(http.Request.Path, new HeaderDictionary(http.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase)), await body.ReadToEndAsync()));
        _arrivals.Release();
        await answer(http);
    }
}
