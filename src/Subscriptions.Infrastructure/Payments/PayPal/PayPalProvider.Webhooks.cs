using System.Text;
using System.Text.Json.Nodes;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.PayPal;

internal sealed partial class PayPalProvider : IWebhookSource
{
    private const int MostHeaderLength = 1000;
    private static readonly string[] SignatureFields = ["auth_algo", "cert_url", "transmission_id", "transmission_sig", "transmission_time"];

    /// <summary>PayPal does the checking, so the certificate's address is never fetched from here.</summary>
    public async Task<VerifiedWebhook?> VerifyAsync(byte[] body, IReadOnlyDictionary<string, string> headers, CancellationToken ct)
    {
        if (string.IsNullOrEmpty(settings.WebhookId) || ProviderJson.TryParse(body) is not { } webhook || webhook.Text("id") is not { } id)
            return null;

        var question = new JsonObject { ["webhook_id"] = settings.WebhookId };
        foreach (var field in SignatureFields)
        {
            if (headers.GetValueOrDefault($"paypal-{field.Replace('_', '-')}") is not { Length: > 0 and <= MostHeaderLength } value)
                return null;

            question[field] = value;
        }

        // The signature covers the bytes, so the body goes in as it came. It has parsed as one object, and so cannot add fields.
        var json = $"{question.ToJsonString()[..^1]},\"webhook_event\":{Encoding.UTF8.GetString(body)}}}";
        var answer = await client.SendAsync("v1/notifications/verify-webhook-signature", json, requestId: null, ct);
        return answer.Body.Text("verification_status") == "SUCCESS" ? new VerifiedWebhook(id, webhook.Text("event_type") ?? "") : null;
    }

    public Task<ProviderNews?> ReadAsync(string payload, CancellationToken ct)
    {
        var webhook = JsonNode.Parse(payload);
        var resource = webhook.At("resource") ?? new JsonObject();
        return Task.FromResult(webhook.Text("event_type") switch
        {
            "CHECKOUT.ORDER.APPROVED" => new ApprovalNews(new PaymentClues(resource.Text("id"))),
            "CHECKOUT.ORDER.COMPLETED" => new PaymentHint(new PaymentClues(resource.Text("id"))),
            "CHECKOUT.PAYMENT-APPROVAL.REVERSED" =>
                new PaymentNews(new PaymentClues(resource.Text("order_id") ?? resource.Text("id")), PaymentOutcome.Failed("approval_reversed", "The approval lapsed at PayPal.")),
            "PAYMENT.CAPTURE.COMPLETED" or "PAYMENT.CAPTURE.PENDING" or "PAYMENT.CAPTURE.DECLINED" or "PAYMENT.CAPTURE.DENIED" => NewsOf(resource),
            "PAYMENT.CAPTURE.REFUNDED" or "PAYMENT.CAPTURE.REVERSED" when CaptureOfRefund(resource) is { } capture && resource.Text("id") is not null =>
                new RefundNews(capture, resource.Text("custom_id"), MoneyOf(resource.At("amount")), RefundOf(resource)),
            "CUSTOMER.DISPUTE.CREATED" or "CUSTOMER.DISPUTE.RESOLVED" => DisputeOf(resource),
            _ => null,
        });
    }

    public async Task<ProviderNews?> TraceAsync(string providerPaymentId, CancellationToken ct) =>
        await client.GetAsync($"v2/payments/captures/{Uri.EscapeDataString(providerPaymentId)}", ct) is { IsSuccess: true } answer ? NewsOf(answer.Body) : null;

    /// <summary>Anyone can put our id on an order of their own, so without the order's id we only go and look at ours.</summary>
    private static ProviderNews NewsOf(JsonNode capture) => capture.Text("supplementary_data.related_ids.order_id") is { } order
        ? new PaymentNews(new PaymentClues(order, capture.Text("id")), OutcomeOfCapture(capture))
        : new PaymentHint(new PaymentClues(ProviderPaymentId: capture.Text("id"), PaymentId: capture.Text("custom_id")));

    private static string? CaptureOfRefund(JsonNode refund) => refund.Text("supplementary_data.related_ids.capture_id")
        ?? refund.Items("links").FirstOrDefault(link => link.Text("rel") == "up").Text("href")?.Split('/')[^1];

    /// <summary>The money of a lost dispute leaves by a refund or a reversal, which has its own event.</summary>
    private static DisputeNews? DisputeOf(JsonNode dispute)
    {
        var status = dispute.Text("status") != "RESOLVED" ? DisputeStatus.Open
            : dispute.Text("dispute_outcome.outcome_code") is "RESOLVED_BUYER_FAVOUR" or "ACCEPTED" ? DisputeStatus.Lost
            : DisputeStatus.Won;
        return (dispute.Items("disputed_transactions").FirstOrDefault().Text("seller_transaction_id"), dispute.Text("dispute_id")) is ({ } capture, { } id)
            ? new DisputeNews(capture, id, status, MoneyOf(dispute.At("dispute_amount")), dispute.Text("reason"), LossTakesMoney: false)
            : null;
    }
}
