using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Web;

namespace Subscriptions.Scenario.Tests.Payments.Fakes;

/// <summary>An account that leaves capturing to us.</summary>
internal sealed partial class FakeRazorpay : FakeProvider
{
    public const string KeySecret = "razorpay-key-secret";
    private const string KeyId = "rzp_test_key";
    private const string WebhookSecret = "razorpay-webhook-secret";

    private readonly Dictionary<string, JsonObject> _entities = [];

    public override string Name => "razorpay";

    public override Dictionary<string, string?> Settings =>
        new() { ["Razorpay:KeyId"] = KeyId, ["Razorpay:KeySecret"] = KeySecret, ["Razorpay:WebhookSecret"] = WebhookSecret, ["Razorpay:ApiBase"] = Address };

    public override Webhook[] Approve(string reference) => Locked<Webhook[]>(() => [Event("payment.authorized", NewPayment(reference, "authorized"))]);

    /// <summary>A payment that had failed is the one that is captured, as when a bank confirms late.</summary>
    public override Webhook[] Pay(string reference, long? wrongAmount = null) => Locked<Webhook[]>(() =>
    {
        var payment = PaymentsOf(reference).Find(earlier => Is(earlier, "failed")) ?? NewPayment(reference, "authorized");
        (payment["status"], payment["amount"]) = ("authorized", wrongAmount ?? (long)payment["amount"]!);
        return [Event("payment.authorized", payment), Event("payment.captured", Capture(payment)), Event("order.paid", payment, _entities[reference])];
    });

    public override Webhook[] Decline(string reference) => Locked<Webhook[]>(() =>
    {
        var payment = NewPayment(reference, "failed");
        (payment["error_code"], payment["error_reason"], payment["error_description"]) = ("BAD_REQUEST_ERROR", "payment_failed", ForeignText);
        return [Event("payment.failed", payment)];
    });

    public (string PaymentId, string Signature) ProofOf(string order) => Locked(() =>
    {
        var id = (string)PaymentsOf(order)[0]["id"]!;
        return (id, Hmac(KeySecret, $"{order}|{id}"));
    });

    public override Task<Reply> Return(ApiClient browser, Reply checkout)
    {
        var (id, signature) = ProofOf(checkout["providerReference"]);
        return Visit(browser, $"{checkout["url"]}/return", new FormUrlEncodedContent([new("razorpay_payment_id", id), new("razorpay_signature", signature)]));
    }

    public override Webhook[] RefundInDashboard(string reference, long amount) => Locked<Webhook[]>(() =>
    {
        var refund = Refund(PaymentsOf(reference)[0], amount, new JsonArray());
        return [Event("refund.created", refund), Event("refund.processed", refund)];
    });

    public override Webhook[] Dispute(string reference, bool lost) => Locked<Webhook[]>(() =>
    {
        var (payment, id, verdict) = (PaymentsOf(reference)[0], NewId("disp_"), lost ? "lost" : "won");
        JsonObject In(string status) => Node(new { id, entity = "dispute", payment_id = payment["id"], amount = payment["amount"], currency = payment["currency"], reason_code = "fraud", status });
        return [Event("payment.dispute.created", In("open")), Event($"payment.dispute.{verdict}", In(verdict))];
    });

    public override Webhook UnknownEvent() => Event("settlement.processed", Node(new { id = NewId("setl_"), entity = "settlement" }));

    public override Webhook[] ForeignPayment() => Pay((string)Locked(() => NewOrder(Node(new { amount = 2800, currency = "USD", receipt = "theirs", notes = new JsonArray() })))["id"]!);

    public override Dictionary<string, string> Sign(Webhook webhook) => new() { ["X-Razorpay-Signature"] = Hmac(WebhookSecret, webhook.Body), ["x-razorpay-event-id"] = webhook.Id };

    protected override Answer Handle(Call call) => call.Route switch
    {
        _ when call.Headers.GetValueOrDefault("Authorization") != Basic(KeyId, KeySecret) => Error("Authentication failed"),
        ["POST", "v1", "orders"] when Orders((string)call.Json["receipt"]!).Count > 0 || ((string)call.Json["receipt"]!).Length > 40 => Error("The receipt is taken, or too long."),
        ["POST", "v1", "orders"] => Ok(NewOrder(call.Json)),
        ["GET", "v1", "orders"] => Collection(Orders(HttpUtility.ParseQueryString(call.Query)["receipt"]!)),
        ["GET", "v1", "orders", var id, "payments"] => Collection(PaymentsOf(id)),
        ["GET", "v1", "payments", var id, "refunds"] => Collection([.. _entities.Values.Where(refund => (string?)refund["payment_id"] == id)]),
        ["GET", "v1", "payments" or "refunds", var id] when _entities.TryGetValue(id, out var entity) => Ok(entity),
        ["POST", "v1", "payments", var id, "capture"] => Is(_entities[id], "authorized") && (long)call.Json["amount"]! == (long)_entities[id]["amount"]!
            ? Ok(Capture(_entities[id]))
            : Error("This payment has already been captured"),
        ["POST", "v1", "payments", var id, "refund"] when RefundKey().IsMatch(call.Headers["X-Refund-Idempotency"]) =>
            Once(call, "X-Refund-Idempotency", () => Ok(Refund(_entities[id], (long)call.Json["amount"]!, call.Json["notes"]!)), Error("The key was used for another request.")),
        _ => Error("The id provided does not exist"),
    };

    private static bool Is(JsonObject entity, string status) => (string?)entity["status"] == status;

    private static Answer Error(string description) => Ok(new { error = new { code = "BAD_REQUEST_ERROR", description } }, 400);

    private static Answer Collection(List<JsonObject> items) => Ok(new { entity = "collection", count = items.Count, items });

    [GeneratedRegex("^[A-Za-z0-9_-]{10,}$")]
    private static partial Regex RefundKey();

    private List<JsonObject> Orders(string receipt) => [.. _entities.Values.Where(order => ((string?)order["receipt"])?.Contains(receipt, StringComparison.Ordinal) == true)];

    private List<JsonObject> PaymentsOf(string order) => [.. _entities.Values.Where(payment => (string?)payment["order_id"] == order).Reverse()];

    private JsonObject Keep(object entity)
    {
        var node = Node(entity);
        return _entities[(string)node["id"]!] = node;
    }

    private JsonObject NewOrder(JsonNode order) =>
        Keep(new { id = NewId("order_"), entity = "order", amount = order["amount"], currency = order["currency"], receipt = order["receipt"], status = "created", notes = order["notes"] });

    private JsonObject NewPayment(string order_id, string status) => Keep(new
    {
        id = NewId("pay_"),
        entity = "payment",
        amount = _entities[order_id]["amount"],
        currency = _entities[order_id]["currency"],
        status,
        order_id,
        captured = false,
        description = ForeignText,
        notes = new JsonArray(),
    });

    private JsonObject Capture(JsonObject payment)
    {
        (payment["status"], payment["captured"], _entities[(string)payment["order_id"]!]["status"]) = ("captured", true, "paid");
        Taken.Add($"{payment["amount"]} {payment["currency"]}");
        return payment;
    }

    private JsonObject Refund(JsonObject payment, long amount, JsonNode notes)
    {
        Refunded.Add($"{amount} {payment["currency"]}");
        if (amount == (long)payment["amount"]!)
            payment["status"] = "refunded";

        var refund = Keep(new { id = NewId("rfnd_"), entity = "refund", amount, currency = payment["currency"], payment_id = payment["id"], notes, status = "processed" });
        Event("refund.processed", refund);
        return refund;
    }

    private Webhook Event(string name, params JsonObject[] entities)
    {
        var payload = entities.ToDictionary(entity => (string)entity["entity"]!, entity => new { entity });
        return Publish(NewId("evt_"), new { entity = "event", @event = name, contains = payload.Keys, payload, created_at = 1_800_000_000 });
    }
}
