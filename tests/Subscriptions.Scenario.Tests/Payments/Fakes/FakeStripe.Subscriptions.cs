using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.Payments.Fakes;

internal sealed partial class FakeStripe
{
    public FakeStripe()
    {
        foreach (var (id, unit_amount, interval) in new[] { ("price_basic", 2800, "month"), ("price_pro", 5600, "month"), ("price_yearly", 28000, "year"), ("price_other", 100, "month") })
            _objects[id] = Node(new { id, @object = "price", unit_amount, currency = "usd", recurring = new { interval } });
    }

    public JsonObject Subscription => Latest("subscription");

    public string PriceId => (string)Item(Subscription)["price"]!["id"]!;

    /// <summary>Stripe's own clock, which is a little ahead of the moment at which we hear of a payment.</summary>
    private static long Purchase => new DateTimeOffset(2026, 12, 31, 23, 59, 30, TimeSpan.Zero).ToUnixTimeSeconds();

    /// <summary>Another system sold it, and Stripe last renewed it on 10 December 2026.</summary>
    public (string Customer, string Subscription) SoldElsewhere(string status = "active") => Locked(() =>
    {
        var customer = IdOf(Keep("cus_", "customer", new { name = "Someone" }));
        Pay(IdOf(NewSession(Node(new { mode = "subscription", customer, line_items = new[] { new { price = "price_basic" } }, subscription_data = new { metadata = new { } } }))));
        Item(Subscription)["current_period_end"] = new DateTimeOffset(2026, 12, 10, 9, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
        EndPeriod();
        Subscription["status"] = status;
        return (customer, IdOf(Subscription));
    });

    /// <summary>The period ends: the subscription stops, or moves on and is invoiced.</summary>
    public Webhook[] EndPeriod(bool pays = true) => Locked<Webhook[]>(() =>
    {
        var (subscription, item) = (Subscription, Item(Subscription));
        if ((bool)subscription["cancel_at_period_end"]!)
            return [Change("customer.subscription.deleted", subscription, _ => subscription["status"] = "canceled")];

        if ((string?)subscription["schedule"] is { } schedule)
            (item["price"], subscription["schedule"]) = (Node(_objects[(string)_objects[schedule]["phases"]![1]!["items"]![0]!["price"]!]), null);

        StartPeriod(item, (long)item["current_period_end"]!);
        NewInvoice(subscription, "subscription_cycle", (long)item["price"]!["unit_amount"]!);
        return [Event("customer.subscription.updated", subscription), Collect(pays)];
    });

    public Webhook Collect(bool pays) => Change(pays ? "invoice.paid" : "invoice.payment_failed", Latest("invoice"), invoice =>
    {
        (invoice["status"], invoice["attempt_count"], Subscription["status"]) = (pays ? "paid" : "open", (int)invoice["attempt_count"]! + 1, pays ? "active" : "past_due");
        invoice["status_transitions"] = Node(new { paid_at = pays ? (long?)invoice["period_end"] : null });
        if (!pays || (long)invoice["amount_due"]! == 0)
            return;

        var intent = Succeed(NewIntent(invoice["amount_due"], invoice["currency"], invoice["customer"], null), (long)invoice["amount_due"]!, (string?)Subscription["default_payment_method"]);
        Keep("inpay_", "invoice_payment", new { invoice = invoice["id"], status = "paid", payment = new { type = "payment_intent", payment_intent = intent["id"] } });
    });

    public Webhook[] ChangePriceInPortal(string price, long proration) => Locked<Webhook[]>(() =>
    {
        Item(Subscription)["price"] = Node(_objects[price]);
        NewInvoice(Subscription, "subscription_update", proration);
        return [Event("customer.subscription.updated", Subscription), Collect(pays: true)];
    });

    public Webhook StopInPortal(bool stops) => Change("customer.subscription.updated", Subscription, subscription =>
        (subscription["cancel_at_period_end"], subscription["cancellation_details"]) = (stops, stops ? Node(new { feedback = "too_expensive" }) : null));

    public Webhook CancelInDashboard() => Change("customer.subscription.deleted", Subscription, subscription =>
        (subscription["status"], subscription["cancel_at_period_end"]) = ("canceled", false));

    private static JsonObject Item(JsonObject subscription) => subscription["items"]!["data"]![0]!.AsObject();

    private static void StartPeriod(JsonObject item, long start)
    {
        var months = (string)item["price"]!["recurring"]!["interval"]! == "year" ? 12 : 1;
        (item["current_period_start"], item["current_period_end"]) = (start, DateTimeOffset.FromUnixTimeSeconds(start).AddMonths(months).ToUnixTimeSeconds());
    }

    private Webhook[] BeginSubscription(JsonObject session)
    {
        var form = _sessionForms[IdOf(session)];
        var item = Node(new { id = NewId("si_"), @object = "subscription_item", price = _objects[(string)form["line_items"]![0]!["price"]!] });
        StartPeriod(item, Purchase);
        var subscription = Keep("sub_", "subscription", new
        {
            status = "active",
            customer = session["customer"],
            cancel_at_period_end = false,
            items = ListOf([item]),
            metadata = form["subscription_data"]!["metadata"],
            default_payment_method = NewCard(session, "4242"),
        });
        (session["subscription"], session["invoice"]) = (IdOf(subscription), IdOf(NewInvoice(subscription, "subscription_create", (long)session["amount_total"]!)));
        return [Collect(pays: true), Event("checkout.session.completed", session)];
    }

    private JsonObject NewInvoice(JsonObject subscription, string billing_reason, long amount)
    {
        var item = Item(subscription);
        var period = new { start = item["current_period_start"], end = item["current_period_end"] };
        var line = Node(new { @object = "line_item", amount, period, pricing = new { type = "price_details", price_details = new { price = item["price"]!["id"] } } });
        return Keep("in_", "invoice", new
        {
            status = "draft",
            billing_reason,
            amount_due = amount,
            currency = "usd",
            customer = subscription["customer"],
            attempt_count = 0,
            lines = ListOf([line]),
            hosted_invoice_url = $"{Address}/invoice",
            period_end = item["current_period_start"],
            parent = new { type = "subscription_details", subscription_details = new { subscription = subscription["id"], metadata = subscription["metadata"] } },
        });
    }

    private Answer RouteSubscriptions(Call call, JsonObject form) => call.Route switch
    {
        ["GET", "v1", "invoices"] => Ok(ListOf(All("invoice")
            .Where(invoice => (string?)invoice["parent"]!["subscription_details"]!["subscription"] == (string?)form["subscription"]).Select(invoice => Expanded(invoice, form)))),
        ["GET", "v1", "invoice_payments"] => Ok(ListOf(All("invoice_payment")
            .Where(paid => (string?)paid["payment"]!["payment_intent"] == (string?)form["payment"]!["payment_intent"]).Select(paid => Expanded(paid, form)))),
        ["POST", "v1", "subscriptions", var id] => Update(_objects[id], form),
        ["DELETE", "v1", "subscriptions", var id] => Set(_objects[id], "status", "canceled"),
        ["POST", "v1", "subscription_schedules"] when form.Count == 1 && _objects[(string)form["from_subscription"]!] is { } from && from["schedule"] is null => Ok(NewSchedule(from)),
        ["POST", "v1", "subscription_schedules", var id] => SetPhases(_objects[id], form["phases"]!.AsArray()),
        ["POST", "v1", "subscription_schedules", var id, "release"] => Release(_objects[id]),
        _ => Error(404, "invalid_request_error", $"There is nothing at {call.Path}."),
    };

    private static Answer Set(JsonObject entity, string field, JsonNode? value)
    {
        entity[field] = value;
        return Ok(entity);
    }

    private static Answer SetPhases(JsonObject schedule, JsonArray phases)
    {
        if ((long?)phases[0]!["start_date"] != (long)schedule["phases"]![0]!["start_date"]!)
            return Error(400, "invalid_request_error", "The current phase has to be sent again.");

        phases[1]!["start_date"] = (long)phases[0]!["end_date"]!;
        return Set(schedule, "phases", phases.DeepClone());
    }

    private Answer Release(JsonObject schedule)
    {
        _objects[(string)schedule["subscription"]!]["schedule"] = null;
        return Set(schedule, "status", "released");
    }

    private JsonObject NewSchedule(JsonObject subscription)
    {
        var item = Item(subscription);
        var phase = new { start_date = item["current_period_start"], end_date = item["current_period_end"], items = new[] { new { price = item["price"]!["id"], quantity = 1 } } };
        var schedule = Keep("sub_sched_", "subscription_schedule", new { status = "active", subscription = subscription["id"], phases = new[] { phase } });
        subscription["schedule"] = IdOf(schedule);
        return schedule;
    }

    /// <summary>Like Stripe, it charges at once for a change of price, unless told not to; for another interval, only a trial tells it.</summary>
    private Answer Update(JsonObject subscription, JsonObject form)
    {
        if (form["cancel_at_period_end"] is not null && subscription["schedule"] is not null)
            return Error(400, "invalid_request_error", "The subscription is managed by a schedule.");

        foreach (var (field, value) in form.Where(field => field.Key is "cancel_at_period_end" or "default_payment_method"))
            subscription[field] = value!.DeepClone();

        if (form["items"]?[0] is not { } change)
            return Ok(subscription);

        var (item, price) = (Item(subscription), _objects[(string)change["price"]!]);
        var charges = (string?)form["proration_behavior"] != "none" || (form["trial_end"] is null && !JsonNode.DeepEquals(price["recurring"], item["price"]!["recurring"]));
        (item["price"], item["current_period_end"]) = (Node(price), (long)(form["trial_end"] ?? item["current_period_end"])!);
        if (charges || form["trial_end"] is not null)
        {
            NewInvoice(subscription, "subscription_update", charges ? (long)price["unit_amount"]! : 0);
            Collect(pays: true);
        }

        return Ok(subscription);
    }
}
