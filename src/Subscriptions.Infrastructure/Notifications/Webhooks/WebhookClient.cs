using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using StandardWebhooks;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Webhooks;

/// <summary>Posts one signed payload, as the Standard Webhooks specification has it.</summary>
internal sealed class WebhookClient : IDisposable
{
    private const int MostAnswerBytes = 2048;

    private readonly INetwork _network;
    private readonly AddressGuard _guard;
    private readonly TimeProvider _time;
    private readonly HttpClient _http;

    public WebhookClient(INetwork network, AddressGuard guard, TimeProvider time)
    {
        (_network, _guard, _time) = (network, guard, time);

        // A proxy would resolve the name itself, out of the guard's sight.
        var handler = new SocketsHttpHandler
        {
            ConnectCallback = ConnectAsync,
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
            ConnectTimeout = TimeSpan.FromSeconds(60),
            MaxResponseHeadersLength = 32,
            MaxResponseDrainSize = 64 * 1024,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        };
        _http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan, DefaultRequestHeaders = { { "User-Agent", "Subscriptions-Webhooks" } } };
    }

    public async Task<SendOutcome> PostAsync(string url, string id, string payload, IEnumerable<string> secrets, CancellationToken ct)
    {
        var now = _time.GetUtcNow();
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new StringContent(payload, new MediaTypeHeaderValue("application/json")) };
        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture));
        request.Headers.Add("webhook-signature", string.Join(' ', secrets.Select(secret => new StandardWebhook(secret).Sign(id, now, payload))));
        try
        {
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, ct);
            return response.IsSuccessStatusCode ? new SendOutcome(SendResult.Sent) { StatusCode = (int)response.StatusCode } : await FailureAsync(response, now, ct);
        }
        catch (Exception error) when (error is HttpRequestException or IOException && !ct.IsCancellationRequested)
        {
            return error.InnerException is AddressRefusedException refused
                ? new SendOutcome(SendResult.Failed, refused.Message)
                : new SendOutcome(SendResult.Failed, "The connection failed.") { Answer = error.GetBaseException().Message };
        }
    }

    public void Dispose() => _http.Dispose();

    private static async Task<SendOutcome> FailureAsync(HttpResponseMessage response, DateTimeOffset now, CancellationToken ct)
    {
        var (status, start) = ((int)response.StatusCode, new byte[MostAnswerBytes]);
        await using var body = await response.Content.ReadAsStreamAsync(ct);
        var length = await body.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, ct);
        var reason = $"The endpoint answered {status}{(status is >= 300 and < 400 ? ", and redirects are not followed" : "")}.";
        return new SendOutcome(response.StatusCode == HttpStatusCode.Gone ? SendResult.Rejected : SendResult.Failed, reason)
        {
            StatusCode = status,
            Answer = length == 0 ? null : Encoding.UTF8.GetString(start, 0, length),
            RetryAfter = Duration.FromTimeSpan(response.Headers.RetryAfter?.Delta ?? (response.Headers.RetryAfter?.Date - now) ?? TimeSpan.Zero),
        };
    }

    /// <summary>Connects to the very addresses that were checked, so a name cannot change its meaning in between.</summary>
    private async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken ct)
    {
        var host = context.DnsEndPoint.Host;
        var addresses = IPAddress.TryParse(host, out var literal) ? [literal] : await _network.ResolveAsync(host, ct);
        return addresses.All(_guard.Allows) ? await _network.ConnectAsync(addresses, context.DnsEndPoint.Port, ct) : throw new AddressRefusedException();
    }

    private sealed class AddressRefusedException() : Exception("The endpoint's address is not public. To allow it, add its network to Webhooks__AllowedNetworks.");
}
