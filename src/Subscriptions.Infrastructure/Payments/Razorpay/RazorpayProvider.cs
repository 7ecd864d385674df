using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.Razorpay;

/// <summary>Orders, captures and refunds through Razorpay's REST API. It keeps no card for us, so renewals go by pay link.</summary>
internal sealed partial class RazorpayProvider(RazorpaySettings settings, HttpClient http) : IPaymentProvider, ICapturingProvider, IScriptedCheckout, IDisposable
{
    private const string Title = "Razorpay";
    private const string RefundNote = "refund_id";

    /// <summary>Razorpay does not say how long it remembers a refund's key, so after this we look before sending again.</summary>
    private static readonly Duration KeyTrustedFor = Duration.FromHours(1);

    private static readonly string[] KeyComplaints = ["authentication failed", "api key", "api secret"];

    private static CurrencyRules Units => CurrencyRules.Razorpay;

    public string Name => "razorpay";

    public Refusal? RefusalToCharge(Money amount) => Units.RefusalToCharge(amount);

    public CheckoutScript ScriptFor(Money amount, string providerReference) => new(settings.KeyId!, providerReference, Units.ToUnits(amount), amount.Currency.Code);

    public async Task<ProviderCheckout> OpenCheckoutAsync(PaymentRequest request, CancellationToken ct)
    {
        var order = AmountOf(request.Amount);
        (order["receipt"], order["notes"]) = (request.PaymentId, new JsonObject { ["payment_id"] = request.PaymentId, ["description"] = request.Description });
        var answer = await SendAsync("orders", order, ct);

        // Orders have no idempotency key. A repeat is refused for its receipt, under which the first is found.
        var id = answer.IsSuccess
            ? answer.Body.Text("id")
            : (await SendAsync($"orders?receipt={request.PaymentId}", null, ct)).Body.Items("items").FirstOrDefault(found => found.Text("receipt") == request.PaymentId).Text("id");
        return new ProviderCheckout(request.PageUrl, id ?? throw ProviderHttp.Refused(Title, answer.Body.Text("error.description")));
    }

    public Task<PaymentOutcome> ChargeAsync(PaymentRequest request, CancellationToken ct) => throw new NotSupportedException("Razorpay saves no method to charge.");

    public bool IsGenuine(PaymentRequest request, CheckoutProof proof) =>
        proof.ProviderPaymentId is not null && Signatures.IsGenuine(settings.KeySecret, Encoding.UTF8.GetBytes($"{request.ProviderReference}|{proof.ProviderPaymentId}"), proof.Signature);

    public async Task<PaymentOutcome> CaptureAsync(PaymentRequest request, string? providerPaymentId, CancellationToken ct) =>
        await FindPaymentAsync(providerPaymentId!, ct) is { } payment && (payment.Text("order_id") ?? request.ProviderReference) == request.ProviderReference
            ? await SettleAsync(request, payment, ct)
            : PaymentOutcome.Pending;

    public async Task<PaymentOutcome> ReconcileAsync(PaymentRequest request, CancellationToken ct)
    {
        if (request.ProviderReference is not { } order)
            return PaymentOutcome.Pending;

        var payments = (await SendAsync($"orders/{Uri.EscapeDataString(order)}/payments", null, ct)).Body.Items("items").ToList();
        if (payments.Select(OutcomeOf).Where(outcome => outcome.Status == PaymentStatus.Succeeded).ToList() is [var paid, .. var again])
            return paid with { Further = again };

        if (payments.Find(payment => payment.Text("status") == "authorized") is { } authorized)
            return await SettleAsync(request, authorized, ct);

        return payments.Count > 0 && payments.All(payment => payment.Text("status") == "failed") ? OutcomeOf(payments[0]) with { DeclineId = null } : PaymentOutcome.Pending;
    }

    public async Task<RefundOutcome> RefundAsync(RefundRequest request, CancellationToken ct)
    {
        var payment = $"payments/{Uri.EscapeDataString(request.ProviderPaymentId)}";
        if (request.ProviderRefundId is { } known)
            return RefundOf((await SendAsync($"refunds/{Uri.EscapeDataString(known)}", null, ct)).Body);

        if (request.Age > KeyTrustedFor
            && (await SendAsync($"{payment}/refunds?count=100", null, ct)).Body.Items("items").FirstOrDefault(made => made.Text($"notes.{RefundNote}") == request.RefundId) is { } earlier)
        {
            return RefundOf(earlier);
        }

        var refund = new JsonObject { ["amount"] = Units.ToUnits(request.Amount), ["notes"] = new JsonObject { [RefundNote] = request.RefundId } };
        var answer = await SendAsync($"{payment}/refund", refund, ct, request.RefundId);
        return answer.IsSuccess ? RefundOf(answer.Body) : new RefundOutcome(RefundStatus.Failed, FailureMessage: answer.Body.Text("error.description"));
    }

    public void Dispose() => http.Dispose();

    private static JsonObject AmountOf(Money amount) => new() { ["amount"] = Units.ToUnits(amount), ["currency"] = amount.Currency.Code };

    private static Money? MoneyOf(JsonNode? entity) => Units.FromUnits(entity.Number("amount"), entity.Text("currency"));

    /// <summary>Authorized is not paid, and neither is "refunded" when it names an authorization that lapsed.</summary>
    private static PaymentOutcome OutcomeOf(JsonNode payment) => (payment.Text("id"), payment.Text("status")) switch
    {
        ({ } id, "captured") => PaymentOutcome.Succeeded(id, MoneyOf(payment)),
        ({ } id, "refunded") when payment.At("captured")?.ToString() == "true" => PaymentOutcome.Succeeded(id, MoneyOf(payment)),
        (var id, "failed") => PaymentOutcome.Failed(payment.Text("error_reason") ?? payment.Text("error_code") ?? "declined", payment.Text("error_description") ?? "") with { DeclineId = id },
        _ => PaymentOutcome.Pending,
    };

    private static RefundOutcome RefundOf(JsonNode refund) => refund.Text("status") switch
    {
        "processed" => new(RefundStatus.Succeeded, refund.Text("id")),
        "failed" => new(RefundStatus.Failed, refund.Text("id"), "Razorpay could not make the refund."),
        _ => new(RefundStatus.Pending, refund.Text("id")),
    };

    /// <summary>An authorization that we leave alone goes back to the customer after three days.</summary>
    private async Task<PaymentOutcome> SettleAsync(PaymentRequest request, JsonNode payment, CancellationToken ct)
    {
        if (payment.Text("status") != "authorized" || !request.MayTakeMoney || MoneyOf(payment) != request.Amount || payment.Text("id") is not { } id)
            return OutcomeOf(payment);

        // Capturing twice fails, so a refusal may mean that it is captured.
        var answer = await SendAsync($"payments/{Uri.EscapeDataString(id)}/capture", AmountOf(request.Amount), ct);
        return OutcomeOf(answer.IsSuccess ? answer.Body : await FindPaymentAsync(id, ct) ?? payment);
    }

    private async Task<JsonNode?> FindPaymentAsync(string id, CancellationToken ct) =>
        await SendAsync($"payments/{Uri.EscapeDataString(id)}", null, ct) is { IsSuccess: true } answer ? answer.Body : null;

    private async Task<ProviderAnswer> SendAsync(string path, JsonObject? body, CancellationToken ct, string? refundKey = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, $"v1/{path}") { Content = body is null ? null : ProviderHttp.Json(body.ToJsonString()) };
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", ProviderHttp.Basic(settings.KeyId, settings.KeySecret));
        if (refundKey is not null)
            request.Headers.Add("X-Refund-Idempotency", refundKey);

        // Bad keys can come back as a 400, which must not pass for a verdict on the payment.
        var answer = await http.AskAsync(Title, request, ct);
        var description = answer.Body.Text("error.description") ?? "";
        return answer.Status is 401 or 403 || KeyComplaints.Any(words => description.Contains(words, StringComparison.OrdinalIgnoreCase)) ? throw ProviderHttp.Unavailable(Title, 401) : answer;
    }
}
