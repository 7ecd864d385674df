using System.Net;
using System.Text.Json;
using Stripe;
using Subscriptions.Application.Payments;

namespace Subscriptions.Infrastructure.Payments.StripeApi;

/// <summary>Stripe, through its SDK. This part has the client and its errors; the other parts each serve one port.</summary>
internal sealed partial class StripeProvider(StripeSettings settings, HttpClient http, TimeProvider time) : IDisposable
{
    private const string Title = "Stripe";
    private const string PaymentTag = "payment_id";
    private const string RefundTag = "refund_id";

    /// <summary>Stripe keeps an idempotency key for 24 hours. After that the same key would charge again.</summary>
    private static readonly Duration KeyTrustedFor = Duration.FromHours(23);

    // The SDK's own retries are off: they leave out 429, and the HTTP client has ours.
    private readonly V1Services _api = new StripeClient(new StripeClientOptions
    {
        ApiKey = settings.SecretKey,
        ApiBase = http.BaseAddress!.GetLeftPart(UriPartial.Authority),
        HttpClient = new SystemNetHttpClient(http, maxNetworkRetries: 0, appInfo: null, enableTelemetry: false),
    }).V1;

    private static CurrencyRules Units => CurrencyRules.Stripe;

    public void Dispose() => http.Dispose();

    private static RequestOptions Keyed(string idempotencyKey) => new() { IdempotencyKey = idempotencyKey };

    private static Instant InstantOf(DateTime time) => Instant.FromDateTimeUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc));

    private static ProviderCheckout PageOf(string? url, string? id) =>
        url is null || id is null ? throw ProviderHttp.Unavailable(Title, "answered without a page") : new ProviderCheckout(url, id);

    /// <summary>Lets a <see cref="StripeException"/> through only when it is Stripe's verdict on the request.</summary>
    private static async Task<T> AskAsync<T>(Task<T> call, CancellationToken ct)
    {
        try
        {
            return await call;
        }
        catch (StripeException error) when ((int)error.HttpStatusCode is var status
            && (ProviderHttp.IsUnclear(status) || status is < 400 or 401 or 403 || error.StripeError?.Type == "idempotency_error"))
        {
            throw ProviderHttp.Unavailable(Title, status);
        }
        catch (Exception error) when (ProviderHttp.IsSilence(error, ct) || error is JsonException)
        {
            throw ProviderHttp.Unavailable(Title, "did not answer");
        }
    }

    private static async Task<T> RequireAsync<T>(Task<T> call, CancellationToken ct)
    {
        try
        {
            return await AskAsync(call, ct);
        }
        catch (StripeException error)
        {
            throw ProviderHttp.Refused(Title, error.StripeError?.Message);
        }
    }

    private static async Task<T?> FindAsync<T>(Task<T> call, CancellationToken ct)
        where T : class
    {
        try
        {
            return await AskAsync(call, ct);
        }
        catch (StripeException error)
        {
            return error.HttpStatusCode == HttpStatusCode.NotFound ? null : throw ProviderHttp.Unavailable(Title, (int)error.HttpStatusCode);
        }
    }
}
