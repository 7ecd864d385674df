using System.Net.Http.Headers;

namespace Subscriptions.Infrastructure.Payments.PayPal;

/// <summary>Calls PayPal with an access token, which it keeps until shortly before it expires.</summary>
internal sealed class PayPalClient(PayPalSettings settings, HttpClient http, TimeProvider time) : IDisposable
{
    public const string Title = "PayPal";

    private volatile AccessToken? _token;

    public Task<ProviderAnswer> GetAsync(string path, CancellationToken ct) => SendAsync(path, json: null, requestId: null, ct);

    /// <param name="json">Makes it a POST.</param>
    public async Task<ProviderAnswer> SendAsync(string path, string? json, string? requestId, CancellationToken ct)
    {
        // A token can be revoked before its time, so a refusal is tried once more with a new one.
        for (var attempt = 0; ; attempt++)
        {
            using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = json is null ? null : ProviderHttp.Json(json) };
            var token = attempt == 0 && _token is { } kept && time.Now() < kept.GoodUntil ? kept : _token = await FetchTokenAsync(ct);
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token.Value);
            if (requestId is not null)
            {
                request.Headers.Add("PayPal-Request-Id", requestId);
                request.Headers.Add("Prefer", "return=representation");
            }

            var answer = await http.AskAsync(Title, request, ct);
            if (answer.Status is not (401 or 403))
                return answer;
            if (attempt > 0)
                throw ProviderHttp.Unavailable(Title, answer.Status);
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<AccessToken> FetchTokenAsync(CancellationToken ct)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "v1/oauth2/token") { Content = new FormUrlEncodedContent([new("grant_type", "client_credentials")]) };
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", ProviderHttp.Basic(settings.ClientId, settings.ClientSecret));
        var answer = await http.AskAsync(Title, request, ct);
        var lifetime = Duration.FromSeconds(Math.Clamp((answer.Body.Number("expires_in") ?? 0) - 60, 0, 86_400));
        return new AccessToken(answer.Body.Text("access_token") ?? throw ProviderHttp.Unavailable(Title, answer.Status), time.Now() + lifetime);
    }

    private sealed class AccessToken(string value, Instant goodUntil)
    {
        public string Value => value;

        public Instant GoodUntil => goodUntil;
    }
}
