using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.Payments.Fakes;

internal sealed class FakePayPal : FakeProvider
{
    private const string ClientSecret = "paypal-client-secret";
    private const string WebhookId = "WEBHOOK1";

    private readonly Dictionary<string, JsonObject> _resources = [];
    private readonly Dictionary<string, string> _returnUrls = [];
    private string _token = "first-token";

    public override string Name => "paypal";

    public override Dictionary<string, string?> Settings =>
        new() { ["PayPal:ClientId"] = "client", ["PayPal:ClientSecret"] = ClientSecret, ["PayPal:WebhookId"] = WebhookId, ["PayPal:ApiBase"] = Address };

    /// <summary>The status that the next captures get.</summary>
    public string CapturesAs { get; set; } = "COMPLETED";

    public bool DeclinesInstrument { get; set; }

    public void RevokeToken() => _token = NewId("token");

    public override Webhook[] Approve(string reference) => Locked<Webhook[]>(() =>
    {
        _resources[reference]["status"] = "APPROVED";
        return [Event("CHECKOUT.ORDER.APPROVED", _resources[reference])];
    });

    public override Webhook[] Pay(string reference, long? wrongAmount = null) =>
        Locked<Webhook[]>(() => [.. Approve(reference), Event("PAYMENT.CAPTURE.COMPLETED", Capture(reference, "COMPLETED", wrongAmount))]);

    public override Webhook[] Decline(string reference) => Locked<Webhook[]>(() => [Event("PAYMENT.CAPTURE.DECLINED", Capture(reference, "DECLINED"))]);

    public override Task<Reply> Return(ApiClient browser, Reply checkout) =>
        Visit(browser, $"{_returnUrls[checkout["providerReference"]]}?token={checkout["providerReference"]}&PayerID=PAYER1");

    public override Webhook[] RefundInDashboard(string reference, long amount) =>
        Locked<Webhook[]>(() => [Event("PAYMENT.CAPTURE.REFUNDED", Refund(CaptureOf(reference), Dollars(amount), null))]);

    public override Webhook[] Dispute(string reference, bool lost) => Locked<Webhook[]>(() =>
    {
        var capture = CaptureOf(reference);
        var dispute = Node(new
        {
            dispute_id = NewId("PP-D-"),
            disputed_transactions = new[] { new { seller_transaction_id = capture["id"] } },
            reason = "UNAUTHORISED",
            status = "OPEN",
            dispute_amount = capture["amount"],
        });
        var opened = Event("CUSTOMER.DISPUTE.CREATED", dispute);
        (dispute["status"], dispute["dispute_outcome"]) = ("RESOLVED", Node(new { outcome_code = lost ? "RESOLVED_BUYER_FAVOUR" : "RESOLVED_SELLER_FAVOUR" }));
        var verdict = Event("CUSTOMER.DISPUTE.RESOLVED", dispute);
        var negative = Node(new { currency_code = capture["amount"]!["currency_code"], value = $"-{capture["amount"]!["value"]}" });
        return lost ? [opened, verdict, Event("PAYMENT.CAPTURE.REVERSED", Refund(capture, negative, null))] : [opened, verdict];
    });

    public override Webhook UnknownEvent() => Event("CATALOG.PRODUCT.CREATED", Node(new { id = "PROD1" }));

    public override Webhook[] ForeignPayment() => ForeignPayment("theirs");

    public Webhook[] ForeignPayment(string customId) => Pay((string)Locked(() => NewOrder(Node(new { amount = Dollars(2800), custom_id = customId }), ""))["id"]!);

    public override Dictionary<string, string> Sign(Webhook webhook) => new()
    {
        ["PAYPAL-AUTH-ALGO"] = "SHA256withRSA",
        ["PAYPAL-CERT-URL"] = $"{Address}/certs/1",
        ["PAYPAL-TRANSMISSION-ID"] = $"t-{webhook.Id}",
        ["PAYPAL-TRANSMISSION-TIME"] = "2027-01-01T00:00:00Z",
        ["PAYPAL-TRANSMISSION-SIG"] = SignatureOf($"t-{webhook.Id}", WebhookId, webhook.Body),
    };

    protected override Answer Handle(Call call) => call.Route switch
    {
        ["POST", "v1", "oauth2", "token"] when call.Headers["Authorization"] == Basic("client", ClientSecret) && call.Body == "grant_type=client_credentials" =>
            Ok(new { access_token = _token, token_type = "Bearer", expires_in = 32_400 }),
        _ when call.Headers["Authorization"] != $"Bearer {_token}" => Ok(new { error = "invalid_token" }, 401),
        ["POST", "v1", "notifications", "verify-webhook-signature"] => Verify(call.Body),
        ["POST", "v2", "checkout", "orders"] => Keyed(call, () =>
            Ok(NewOrder(call.Json["purchase_units"]![0]!, (string)call.Json["payment_source"]!["paypal"]!["experience_context"]!["return_url"]!))),
        ["POST", "v2", "checkout", "orders", var id, "capture"] => CaptureOrder(call, id),
        ["POST", "v2", "payments", "captures", var id, "refund"] => Keyed(call, () => Ok(Refund(_resources[id], call.Json["amount"]!, (string?)call.Json["custom_id"]), 201)),
        ["GET", "v2", _, _, var id] when _resources.TryGetValue(id, out var resource) => Ok(resource),
        _ => Error(404, "INVALID_RESOURCE_ID"),
    };

    private static JsonObject Dollars(long cents) => Node(new { currency_code = "USD", value = (cents / 100m).ToString("F2", CultureInfo.InvariantCulture) });

    private static string SignatureOf(string? transmission, string? webhookId, string body) => $"s{Hmac("paypal-private-key", $"{transmission}|{webhookId}|{body}")}";

    private static Answer Error(int status, string issue) => Ok(new { name = "UNPROCESSABLE_ENTITY", details = new[] { new { issue } } }, status);

    private static Answer Verify(string body)
    {
        var question = JsonDocument.Parse(body).RootElement;
        string? Field(string name) => question.GetProperty(name).GetString();
        var expected = SignatureOf(Field("transmission_id"), Field("webhook_id"), question.GetProperty("webhook_event").GetRawText());
        return Ok(new { verification_status = Field("transmission_sig") == expected ? "SUCCESS" : "FAILURE" });
    }

    private Answer Keyed(Call call, Func<Answer> work) => Once(call, "PayPal-Request-Id", work, Error(422, "DUPLICATE_REQUEST_ID"));

    private Answer CaptureOrder(Call call, string id)
    {
        var status = (string)_resources[id]["status"]!;
        if (status != "APPROVED" || DeclinesInstrument)
            return Error(422, status switch { "COMPLETED" => "ORDER_ALREADY_CAPTURED", "APPROVED" => "INSTRUMENT_DECLINED", _ => "ORDER_NOT_APPROVED" });

        Capture(id, CapturesAs);
        return Ok(call.Headers.GetValueOrDefault("Prefer") == "return=representation" ? _resources[id] : new { id, status = "COMPLETED" }, 201);
    }

    private JsonObject NewOrder(JsonNode unit, string returnUrl)
    {
        var id = NewId("ORD");
        _returnUrls[id] = returnUrl;
        var links = new[] { new { href = $"{Address}/v2/checkout/orders/{id}", rel = "self" }, new { href = $"{Address}/checkoutnow?token={id}", rel = "payer-action" } };
        return _resources[id] = Node(new { id, status = "PAYER_ACTION_REQUIRED", intent = "CAPTURE", purchase_units = new[] { unit }, links });
    }

    private JsonObject CaptureOf(string order) => _resources[(string)_resources[order]["purchase_units"]![0]!["payments"]!["captures"]![0]!["id"]!];

    private JsonObject Capture(string order_id, string status, long? wrongAmount = null)
    {
        var (unit, id) = (_resources[order_id]["purchase_units"]![0]!, NewId("CAP"));
        var capture = Node(new { id, status, amount = wrongAmount is { } cents ? Dollars(cents) : unit["amount"], custom_id = unit["custom_id"] });
        (unit["payments"], _resources[order_id]["status"]) = (Node(new { captures = new[] { capture } }), "COMPLETED");
        capture["supplementary_data"] = Node(new { related_ids = new { order_id } });
        if (status == "COMPLETED")
            Taken.Add($"{capture["amount"]!["value"]} {capture["amount"]!["currency_code"]}");

        return _resources[id] = capture;
    }

    private JsonObject Refund(JsonObject capture, JsonNode amount, string? customId)
    {
        var id = NewId("REF");
        Refunded.Add($"{amount["value"]} {amount["currency_code"]}");
        var refund = _resources[id] = Node(new { id, status = "COMPLETED", amount, links = new[] { new { href = $"{Address}/v2/payments/captures/{capture["id"]}", rel = "up" } } });
        if (customId is not null)
        {
            refund["custom_id"] = customId;
            Event("PAYMENT.CAPTURE.REFUNDED", refund);
        }

        return refund;
    }

    private Webhook Event(string event_type, JsonObject resource)
    {
        var id = NewId("WH-");
        return Publish(id, new { id, event_version = "1.0", create_time = "2027-01-01T00:00:00Z", event_type, summary = ForeignText, resource });
    }
}
