using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.Payments.Fakes;

/// <summary>Checkout, saved cards, refunds and disputes. The other part has subscriptions.</summary>
internal sealed partial class FakeStripe : FakeProvider
{
    private const string SecretKey = "sk_test_secret";
    private const string WebhookSecret = "whsec_secret";

    private readonly Dictionary<string, JsonObject> _objects = [];
    private readonly Dictionary<string, JsonObject> _sessionForms = [];

    public override string Name => "stripe";

    public override Dictionary<string, string?> Settings => new() { ["Stripe:SecretKey"] = SecretKey, ["Stripe:WebhookSecret"] = WebhookSecret, ["Stripe:ApiBase"] = Address };

    /// <summary>How the bank answers off-session charges: the error's code and decline code, or null to pay.</summary>
    public (string Code, string DeclineCode)? DeclinesWith { get; set; }

    public string RefundsAs { get; set; } = "succeeded";

    public JsonObject Latest(string kind) => Locked(() => All(kind).First());

    public override Webhook[] Approve(string reference) => Pay(reference);

    public override Webhook[] Pay(string reference, long? wrongAmount = null) => Locked<Webhook[]>(() =>
    {
        var session = _objects[reference];
        (session["status"], session["payment_status"], session["amount_total"]) = ("complete", "paid", wrongAmount ?? (long)session["amount_total"]!);
        if ((string)session["mode"]! == "subscription")
            return BeginSubscription(session);

        var intent = Succeed(IntentOf(session), (long)session["amount_total"]!, NewCard(session, "4242"));
        return [Event("payment_intent.succeeded", intent), Event("checkout.session.completed", session)];
    });

    public override Webhook[] Decline(string reference) =>
        Locked<Webhook[]>(() => [Event("payment_intent.payment_failed", Fail(IntentOf(_objects[reference]), "card_declined", "insufficient_funds"))]);

    /// <summary>The customer has chosen a method that takes days.</summary>
    public Webhook CompleteUnpaid(string reference) => Change("checkout.session.completed", _objects[reference], session => session["status"] = "complete");

    public Webhook Expire(string reference) => Change("checkout.session.expired", _objects[reference], session => session["status"] = "expired");

    public Webhook FailRefund() => Change("refund.failed", Latest("refund"), refund => refund["status"] = "failed");

    public Webhook SaveCard(string reference, string last4) => Change("checkout.session.completed", _objects[reference], session =>
    {
        var setup = Keep("seti_", "setup_intent", new { status = "succeeded", payment_method = NewCard(session, last4) });
        (session["status"], session["setup_intent"]) = ("complete", IdOf(setup));
    });

    public Webhook DetachCard() => Locked(() =>
    {
        var card = Latest("payment_method");
        var before = new { customer = (string?)card["customer"] };
        card["customer"] = null;
        return Event("payment_method.detached", card, before);
    });

    public void PruneKeys() => ForgetKeys();

    public override Task<Reply> Return(ApiClient browser, Reply checkout) => Visit(browser, (string)_objects[checkout["providerReference"]]["success_url"]!);

    public override Webhook[] RefundInDashboard(string reference, long amount) => Locked<Webhook[]>(() =>
    {
        var refund = Refund(Node(new { payment_intent = (string?)_objects[reference]["payment_intent"] ?? IdOf(Latest("payment_intent")), amount, metadata = new { } }));
        return [Published[^1], Event("refund.updated", refund)];
    });

    public override Webhook[] Dispute(string reference, bool lost) => Locked<Webhook[]>(() =>
    {
        var intent = IntentOf(_objects[reference]);
        var dispute = Keep("dp_", "dispute", new { payment_intent = intent["id"], amount = intent["amount"], currency = intent["currency"], reason = "fraudulent", status = "needs_response" });
        return [Event("charge.dispute.created", dispute), Change("charge.dispute.closed", dispute, closed => closed["status"] = lost ? "lost" : "won")];
    });

    public override Webhook UnknownEvent() => Locked(() => Event("customer.created", Keep("cus_", "customer", new { name = "Someone" })));

    public override Webhook[] ForeignPayment() =>
        Locked(() => Pay(IdOf(NewSession(Node(new { mode = "payment", line_items = new[] { new { price_data = new { unit_amount = 2800, currency = "usd" } } } })))));

    public override Dictionary<string, string> Sign(Webhook webhook) => SignAt(webhook, TimeProvider.System.GetUtcNow());

    /// <summary>By the SDK, so that our own check is held against Stripe's way of signing.</summary>
    public static Dictionary<string, string> SignAt(Webhook webhook, DateTimeOffset time) =>
        new() { ["Stripe-Signature"] = Stripe.EventUtility.GenerateSignatureHeader(webhook.Body, WebhookSecret, time.ToUnixTimeSeconds()) };

    protected override Answer Handle(Call call) => call.Headers["Authorization"] == $"Bearer {SecretKey}"
        ? Once(call, "Idempotency-Key", () => Route(call, StripeForm.Of(call)), Error(400, "idempotency_error", "The key was used with other parameters."))
        : Error(401, "invalid_request_error", $"Invalid API Key provided: {call.Headers["Authorization"]}");

    private static string IdOf(JsonObject entity) => (string)entity["id"]!;

    private static Answer Error(int status, string type, string message) => Ok(new { error = new { type, message } }, status);

    private static JsonObject ListOf(IEnumerable<JsonNode> data) => Node(new { @object = "list", data, has_more = false, url = "/v1/list" });

    private Answer Route(Call call, JsonObject form) => call.Route switch
    {
        ["POST", "v1", "customers"] => Ok(Keep("cus_", "customer", form)),
        ["POST", "v1", "checkout", "sessions"] => Ok(NewSession(form)),
        ["POST", "v1", "billing_portal", "sessions"] => Ok(Keep("bps_", "billing_portal.session", new { customer = form["customer"], return_url = form["return_url"], url = $"{Address}/portal" })),
        ["POST", "v1", "payment_intents"] => Charge(form),
        ["POST", "v1", "refunds"] => Ok(Refund(form)),
        ["GET", "v1", "payment_intents"] => Ok(ListOf(Where("payment_intent", "customer", form))),
        ["GET", "v1", "refunds"] => Ok(ListOf(Where("refund", "payment_intent", form))),
        ["GET", "v1", .., var id] when _objects.TryGetValue(id, out var found) => Ok(Expanded(found, form)),
        _ => RouteSubscriptions(call, form),
    };

    private IEnumerable<JsonObject> All(string kind) => _objects.Values.Where(entity => (string?)entity["object"] == kind).Reverse();

    private IEnumerable<JsonObject> Where(string kind, string field, JsonObject form) => All(kind).Where(entity => (string?)entity[field] == (string?)form[field]);

    /// <summary>An invoice's payments are there only for those who ask.</summary>
    private JsonObject Expanded(JsonObject entity, JsonObject form)
    {
        var copy = Node(entity);
        foreach (var field in (form["expand"]?.AsArray() ?? []).Select(path => ((string)path!).Split('.')[^1]))
        {
            if (field == "payments")
                copy[field] = ListOf(All("invoice_payment").Where(payment => (string?)payment["invoice"] == IdOf(entity)));
            else if ((string?)copy[field] is { } id)
                copy[field] = Node(_objects[id]);
        }

        return copy;
    }

    private JsonObject Keep(string prefix, string kind, object fields)
    {
        var entity = Node(fields);
        (entity["id"], entity["object"]) = (NewId(prefix), kind);
        return _objects[IdOf(entity)] = entity;
    }

    private JsonObject NewSession(JsonObject form)
    {
        var item = form["line_items"]?[0];
        var price = item?["price_data"] ?? (item is null ? null : _objects[(string)item["price"]!]);
        var session = Keep("cs_test_", "checkout.session", new
        {
            mode = form["mode"],
            status = "open",
            payment_status = item is null ? "no_payment_required" : "unpaid",
            customer = form["customer"],
            metadata = form["metadata"],
            amount_total = price?["unit_amount"],
            currency = price?["currency"],
            success_url = form["success_url"],
            url = $"{Address}/pay",
            created = 1_800_000_000 + _objects.Count,
        });
        _sessionForms[IdOf(session)] = form;
        return session;
    }

    private string NewCard(JsonObject session, string last4) => IdOf(Keep("pm_", "payment_method", new { type = "card", customer = session["customer"], card = new { brand = "visa", last4 } }));

    private JsonObject NewIntent(JsonNode? amount, JsonNode? currency, JsonNode? customer, JsonNode? metadata) =>
        Keep("pi_", "payment_intent", new { amount, currency, customer, metadata = metadata ?? new JsonObject(), description = ForeignText, status = "requires_payment_method" });

    private JsonObject IntentOf(JsonObject session) => _objects[(string)(session["payment_intent"] ??=
        IdOf(NewIntent(session["amount_total"], session["currency"], session["customer"], _sessionForms[IdOf(session)]["payment_intent_data"]?["metadata"])))!];

    private JsonObject Succeed(JsonObject intent, long amount, string? card)
    {
        (intent["status"], intent["amount"], intent["amount_received"], intent["payment_method"], intent["last_payment_error"]) = ("succeeded", amount, amount, card, null);
        Taken.Add($"{amount} {intent["currency"]}");
        return intent;
    }

    private JsonObject Fail(JsonObject intent, string code, string decline_code)
    {
        intent["last_payment_error"] = Node(new { type = "card_error", code, decline_code, message = "Your card was declined.", charge = NewId("ch_") });
        return intent;
    }

    private Answer Charge(JsonObject form)
    {
        var card = (string)form["payment_method"]!;
        if ((string?)_objects[card]["customer"] != (string?)form["customer"] || (bool?)form["off_session"] != true || (bool?)form["confirm"] != true)
            return Error(400, "invalid_request_error", "The payment method is not the customer's, or the charge is not off-session.");

        var intent = NewIntent(form["amount"], form["currency"], form["customer"], form["metadata"]);
        if (DeclinesWith is not var (code, declineCode))
        {
            Event("payment_intent.succeeded", Succeed(intent, (long)form["amount"]!, card));
            return Ok(intent);
        }

        var error = Node(Fail(intent, code, declineCode)["last_payment_error"]!);
        error["payment_intent"] = Node(intent);
        return Ok(new { error }, 402);
    }

    private JsonObject Refund(JsonObject form)
    {
        var refund = Keep("re_", "refund", form);
        (refund["status"], refund["currency"]) = (RefundsAs, (string?)_objects[(string)form["payment_intent"]!]["currency"]);
        Refunded.Add($"{refund["amount"]} {refund["currency"]}");
        Event("refund.created", refund);
        return refund;
    }

    private Webhook Change(string type, JsonObject entity, Action<JsonObject> change) => Locked(() =>
    {
        change(entity);
        return Event(type, entity);
    });

    private Webhook Event(string type, JsonObject entity, object? previous_attributes = null)
    {
        var id = NewId("evt_");
        return Publish(id, new { id, @object = "event", api_version = Stripe.StripeConfiguration.ApiVersion, type, request = new { id = $"req_of_{id}" }, data = new { @object = entity, previous_attributes } });
    }
}
