using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Http.Resilience;
using Polly;

namespace Subscriptions.Infrastructure.Payments;

/// <summary>A provider's clear answer. Its body is empty if it sent none that we can read.</summary>
internal sealed record ProviderAnswer(int Status, JsonNode Body)
{
    public bool IsSuccess => Status is >= 200 and < 300;
}

internal static class ProviderHttp
{
    private const int Retries = 2;
    private const int MostAnswerBytes = 8 * 1024 * 1024;

    /// <summary>Retries time-outs, 429 and 5xx. That is safe, because every call that moves money has an idempotency key or cannot succeed twice.</summary>
    public static HttpClient Create(Uri host, TimeSpan timeout)
    {
        var pipeline = new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(new HttpRetryStrategyOptions { MaxRetryAttempts = Retries, Delay = TimeSpan.FromMilliseconds(200), ShouldRetryAfterHeader = false })
            .AddTimeout(timeout)
            .Build();
        var sockets = new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5), AllowAutoRedirect = false, UseCookies = false, UseProxy = !host.IsLoopback };
        return new HttpClient(new ResilienceHandler(pipeline) { InnerHandler = sockets })
        {
            BaseAddress = host,
            Timeout = timeout * (Retries + 2),
            MaxResponseContentBufferSize = MostAnswerBytes,
        };
    }

    public static StringContent Json(string json) => new(json, Encoding.UTF8, "application/json");

    public static string Basic(string? user, string? password) => Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"));

    public static async Task<ProviderAnswer> AskAsync(this HttpClient http, string provider, HttpRequestMessage request, CancellationToken ct)
    {
        try
        {
            using var response = await http.SendAsync(request, ct);
            var (status, body) = ((int)response.StatusCode, ProviderJson.TryParse(await response.Content.ReadAsByteArrayAsync(ct)));
            return IsUnclear(status) || (body is null && response.IsSuccessStatusCode) ? throw Unavailable(provider, status) : new ProviderAnswer(status, body ?? new JsonObject());
        }
        catch (Exception error) when (IsSilence(error, ct))
        {
            throw Unavailable(provider, "did not answer");
        }
    }

    /// <summary>409 means that the same request is still being worked on.</summary>
    public static bool IsUnclear(int status) => status is (>= 300 and < 400) or 408 or 409 or 429 or >= 500;

    public static bool IsSilence(Exception error, CancellationToken ct) =>
        error is HttpRequestException or IOException or ExecutionRejectedException || (error is OperationCanceledException && !ct.IsCancellationRequested);

    /// <summary>The provider's own words are left out, because those about a bad key quote it.</summary>
    public static UnavailableException Unavailable(string provider, int status) =>
        Unavailable(provider, status is 401 or 403 ? "does not accept the configured keys" : $"gave no clear answer (HTTP {status})");

    public static UnavailableException Unavailable(string provider, string what) => new("provider_unavailable", $"{provider} {what}. Try again later.");

    public static DomainException Refused(string provider, string? why) => new("provider_refused", $"{provider} refused the request: {why ?? "it gave no reason."}");
}
