using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.Razorpay;

internal sealed partial class RazorpayProvider : IWebhookSource
{
    public Task<VerifiedWebhook?> VerifyAsync(byte[] body, IReadOnlyDictionary<string, string> headers, CancellationToken ct)
    {
        if (!Signatures.IsGenuine(settings.WebhookSecret, body, headers.GetValueOrDefault("X-Razorpay-Signature")) || ProviderJson.TryParse(body) is not { } webhook)
            return Task.FromResult<VerifiedWebhook?>(null);

        // The id is outside the signature. A repeat under another id does no harm, because money is booked by its payment id.
        var id = headers.GetValueOrDefault("X-Razorpay-Event-Id") is { Length: > 0 } given ? given : Convert.ToHexStringLower(SHA256.HashData(body));
        return Task.FromResult<VerifiedWebhook?>(new(id, webhook.Text("event") ?? ""));
    }

    public Task<ProviderNews?> ReadAsync(string payload, CancellationToken ct)
    {
        var webhook = JsonNode.Parse(payload);
        JsonNode? Entity(string name) => webhook.At($"payload.{name}.entity");
        return Task.FromResult(webhook.Text("event") switch
        {
            "payment.authorized" or "payment.captured" or "payment.failed" or "order.paid" when Entity("payment") is { } payment => NewsOf(payment),
            "order.paid" => new PaymentHint(new PaymentClues(Entity("order").Text("id"))),
            "refund.created" or "refund.processed" or "refund.failed" when Entity("refund") is { } refund && refund.Text("payment_id") is { } paid && refund.Text("id") is not null =>
                new RefundNews(paid, refund.Text($"notes.{RefundNote}"), MoneyOf(refund), RefundOf(refund)),
            "payment.dispute.created" => DisputeOf(Entity("dispute"), DisputeStatus.Open),
            "payment.dispute.won" or "payment.dispute.closed" => DisputeOf(Entity("dispute"), DisputeStatus.Won),
            "payment.dispute.lost" => DisputeOf(Entity("dispute"), DisputeStatus.Lost),
            _ => null,
        });
    }

    public async Task<ProviderNews?> TraceAsync(string providerPaymentId, CancellationToken ct) => await FindPaymentAsync(providerPaymentId, ct) is { } payment ? NewsOf(payment) : null;

    /// <summary>A payment's notes are set in the browser, so only its order says whose it is.</summary>
    private static ProviderNews NewsOf(JsonNode payment)
    {
        var clues = new PaymentClues(payment.Text("order_id"), payment.Text("id"));
        return payment.Text("status") == "authorized" && clues.ProviderPaymentId is not null ? new ApprovalNews(clues) : new PaymentNews(clues, OutcomeOf(payment));
    }

    private static DisputeNews? DisputeOf(JsonNode? dispute, DisputeStatus status) => (dispute.Text("payment_id"), dispute.Text("id")) is ({ } payment, { } id)
        ? new DisputeNews(payment, id, dispute.Text("status") == "lost" ? DisputeStatus.Lost : status, MoneyOf(dispute), dispute.Text("reason_code"))
        : null;
}
