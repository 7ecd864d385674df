using System.Globalization;
using System.Text.Json.Nodes;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.PayPal;

/// <summary>PayPal Orders v2. It keeps no method for us, so renewals go by pay link.</summary>
internal sealed partial class PayPalProvider(PayPalSettings settings, PayPalClient client) : IPaymentProvider, ICapturingProvider, IDisposable
{
    public string Name => "paypal";

    public Refusal? RefusalToCharge(Money amount) => CurrencyRules.PayPal.RefusalToCharge(amount);

    public async Task<ProviderCheckout> OpenCheckoutAsync(PaymentRequest request, CancellationToken ct)
    {
        var experience = new JsonObject { ["return_url"] = request.ReturnUrl, ["cancel_url"] = request.CancelUrl, ["user_action"] = "PAY_NOW", ["shipping_preference"] = "NO_SHIPPING" };
        var order = new JsonObject
        {
            ["intent"] = "CAPTURE",
            ["purchase_units"] = new JsonArray(new JsonObject { ["amount"] = AmountOf(request.Amount), ["custom_id"] = request.PaymentId, ["description"] = request.Description }),
            ["payment_source"] = new JsonObject { ["paypal"] = new JsonObject { ["experience_context"] = experience } },
        };
        var answer = await client.SendAsync("v2/checkout/orders", order.ToJsonString(), request.PaymentId, ct);
        var page = answer.Body.Items("links").FirstOrDefault(link => link.Text("rel") is "payer-action" or "approve").Text("href");
        return answer.IsSuccess && page is not null && answer.Body.Text("id") is { } id ? new ProviderCheckout(page, id) : throw ProviderHttp.Refused(PayPalClient.Title, IssueOf(answer));
    }

    public Task<PaymentOutcome> ChargeAsync(PaymentRequest request, CancellationToken ct) => throw new NotSupportedException("PayPal saves no method to charge.");

    /// <summary>The return carries no proof and needs none: only an approved order can be captured.</summary>
    public bool IsGenuine(PaymentRequest request, CheckoutProof proof) => true;

    public async Task<PaymentOutcome> CaptureAsync(PaymentRequest request, string? providerPaymentId, CancellationToken ct)
    {
        if (!request.MayTakeMoney)
            return await ReconcileAsync(request, ct);

        var answer = await client.SendAsync($"{OrderPath(request)}/capture", "{}", $"{request.PaymentId}-capture", ct);
        if (answer.IsSuccess && CapturesOf(answer.Body).Count > 0)
            return OutcomeOfOrder(answer.Body);

        return IssueOf(answer) switch
        {
            _ when answer.IsSuccess => await ReconcileAsync(request with { MayTakeMoney = false }, ct),
            "ORDER_ALREADY_CAPTURED" => await ReconcileAsync(request with { MayTakeMoney = false }, ct),
            "PREVIOUS_REQUEST_IN_PROGRESS" => throw ProviderHttp.Unavailable(PayPalClient.Title, "is still working on the capture"),
            "ORDER_NOT_APPROVED" or "PAYER_ACTION_REQUIRED" => PaymentOutcome.Pending,
            "ORDER_EXPIRED" => PaymentOutcome.Expired,
            var issue when answer.Status == 422 => PaymentOutcome.Failed(issue?.ToLowerInvariant() ?? "declined", "PayPal declined the payment."),
            _ => PaymentOutcome.Pending,
        };
    }

    public async Task<PaymentOutcome> ReconcileAsync(PaymentRequest request, CancellationToken ct)
    {
        if (request.ProviderReference is null)
            return PaymentOutcome.Pending;

        // PayPal forgets an order that nobody approved in time.
        var answer = await client.GetAsync(OrderPath(request), ct);
        return answer.Body.Text("status") switch
        {
            _ when answer.Status == 404 && request.Age > Duration.FromHours(6) => PaymentOutcome.Expired,
            "VOIDED" => PaymentOutcome.Expired,
            "APPROVED" when request.MayTakeMoney => await CaptureAsync(request, null, ct),
            _ => OutcomeOfOrder(answer.Body),
        };
    }

    public async Task<RefundOutcome> RefundAsync(RefundRequest request, CancellationToken ct)
    {
        if (request.ProviderRefundId is { } known)
            return RefundOf((await client.GetAsync($"v2/payments/refunds/{Uri.EscapeDataString(known)}", ct)).Body);
        if (!CurrencyRules.PayPal.CanExpress(request.Amount))
            return new RefundOutcome(RefundStatus.Failed, FailureMessage: $"PayPal refunds only whole {request.Amount.Currency}.");

        var refund = new JsonObject { ["amount"] = AmountOf(request.Amount), ["custom_id"] = request.RefundId };
        var answer = await client.SendAsync($"v2/payments/captures/{Uri.EscapeDataString(request.ProviderPaymentId)}/refund", refund.ToJsonString(), request.RefundId, ct);
        return answer.IsSuccess || IssueOf(answer) == "PREVIOUS_REQUEST_IN_PROGRESS" ? RefundOf(answer.Body) : new RefundOutcome(RefundStatus.Failed, FailureMessage: IssueOf(answer));
    }

    public void Dispose() => client.Dispose();

    private static string OrderPath(PaymentRequest request) => $"v2/checkout/orders/{Uri.EscapeDataString(request.ProviderReference!)}";

    private static string? IssueOf(ProviderAnswer answer) => answer.Body.Items("details").FirstOrDefault().Text("issue") ?? answer.Body.Text("name");

    private static JsonObject AmountOf(Money amount) => new()
    {
        ["currency_code"] = amount.Currency.Code,
        ["value"] = amount.MajorUnits.ToString($"F{CurrencyRules.PayPal.DecimalsOf(amount.Currency)}", CultureInfo.InvariantCulture),
    };

    /// <summary>A reversal's amount is negative.</summary>
    private static Money? MoneyOf(JsonNode? amount) =>
        decimal.TryParse(amount.Text("value"), NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var major)
            ? CurrencyRules.FromMajor(Math.Abs(major), amount.Text("currency_code"))
            : null;

    private static List<JsonNode> CapturesOf(JsonNode order) => [.. order.Items("purchase_units").SelectMany(unit => unit.Items("payments.captures"))];

    /// <summary>A completed order can hold a capture that is pending or declined, so only the captures count.</summary>
    private static PaymentOutcome OutcomeOfOrder(JsonNode order)
    {
        var outcomes = CapturesOf(order).ConvertAll(OutcomeOfCapture);
        return outcomes.FindAll(outcome => outcome.Status == PaymentStatus.Succeeded) is [var paid, .. var again]
            ? paid with { Further = again }
            : outcomes.LastOrDefault() ?? PaymentOutcome.Pending;
    }

    private static PaymentOutcome OutcomeOfCapture(JsonNode capture) => (capture.Text("id"), capture.Text("status")) switch
    {
        ({ } id, "COMPLETED" or "PARTIALLY_REFUNDED" or "REFUNDED") => PaymentOutcome.Succeeded(id, MoneyOf(capture.At("amount"))),
        (_, "DECLINED" or "DENIED" or "FAILED") => PaymentOutcome.Failed("capture_declined", "PayPal declined the payment."),
        _ => PaymentOutcome.Pending,
    };

    private static RefundOutcome RefundOf(JsonNode refund) => refund.Text("status") switch
    {
        "COMPLETED" => new(RefundStatus.Succeeded, refund.Text("id")),
        "FAILED" or "CANCELLED" => new(RefundStatus.Failed, refund.Text("id"), refund.Text("status_details.reason") ?? "PayPal could not make the refund."),
        _ => new(RefundStatus.Pending, refund.Text("id")),
    };
}
