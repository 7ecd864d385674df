using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Notifications;
using Subscriptions.Scenario.Tests.Payments;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>A made-up business's January. Each operation's first success here is its example, and <see cref="Sweep"/> finds the others.</summary>
internal sealed class Tour(Recorder api, Till till, string webhookUrl)
{
    private const string Catalog = """
        {
          "features": [{"key": "projects", "kind": "limit", "name": "Projects"}, {"key": "exports", "kind": "quota", "reset": "P1M"}],
          "products": [{"key": "notes", "name": "Notes", "plans": [
            {"key": "starter", "name": "Starter", "maxMembers": 2, "features": {"projects": 20, "exports": 10}, "prices": [
              {"key": "starter-trial", "amount": 0, "currency": "USD", "period": "P14D", "trial": true},
              {"key": "starter-monthly", "amount": 2800, "currency": "USD", "period": "P1M", "graceDays": 5}]},
            {"key": "pro", "name": "Pro", "maxMembers": 10, "features": {"projects": 100, "exports": "unlimited"}, "prices": [
              {"key": "pro-monthly", "amount": 5600, "currency": "USD", "period": "P1M", "graceDays": 5}]}]}],
          "coupons": [{"key": "WELCOME", "percentOff": 20}],
          "taxRates": [{"country": "DE", "name": "VAT", "percent": 19}]
        }
        """;

    public async Task Take()
    {
        await SetUp();
        await Sell();
        await TakeCards();
        await SpendCredits();
        await Deliver();
        await Ride();
        await EndTheMonth();
    }

    private static Dictionary<string, object> With(object fields, string name, object value) =>
        new(System.Text.Json.JsonSerializer.SerializeToNode(fields).Fields().Select(field => KeyValuePair.Create(field.Name, (object)field.Value))) { [name] = value };

    private async Task SetUp()
    {
        await api.Put("catalog", JsonNode.Parse(Catalog)!);
        await api.Get("catalog");
        await api.Get("catalog/presets/cafe");
        await api.Post("catalog/presets/meal-delivery");
        await api.Post("catalog/presets/mobility");
        (string Path, string Key, object Item, string Field, object Edit)[] entries =
        [
            ("features", "sso", new { key = "sso", kind = "toggle", name = "SSO" }, "name", "Single sign-on"),
            ("products", "backup", new { key = "backup", name = "Backup" }, "planChange", "restart"),
            ("products/backup/plans", "daily", new { key = "daily", name = "Daily", features = new { exports = 30 } }, "maxMembers", 5),
            ("products/backup/plans/daily/prices", "daily-yearly", new { key = "daily-yearly", amount = 9900, currency = "USD", period = "P1Y" }, "graceDays", 7),
            ("credit-rules", "airport-ride", new { key = "airport-ride", action = "airport_ride", credits = 12 }, "credits", 14.5),
            ("coupons", "SPRING", new { key = "SPRING", percentOff = 25, duration = "repeating", periods = 3 }, "maxRedemptions", 500),
            ("tax-rates", "FR", new { country = "FR", name = "TVA", percent = 20 }, "inclusive", true),
        ];
        foreach (var (path, key, item, field, edit) in entries)
        {
            await api.Post($"catalog/{path}", item);
            await api.Refuse("key_taken", $"catalog/{path}", item);
            await api.Put($"catalog/{path}/{key}", With(item, field, edit));
        }

        foreach (var entry in entries.Reverse())
            await api.Delete($"catalog/{entry.Path}/{entry.Key}");

        await api.Post("api-keys", new { name = "Web shop", role = "app" });
        var hook = new { url = webhookUrl, eventTypes = new[] { "invoice.paid", "subscription.expired" }, description = "Web shop" };
        var endpoint = $"webhook-endpoints/{(await api.Post("webhook-endpoints", hook)).Id}";
        await api.Put(endpoint, With(hook, "enabled", true));
        await api.Post($"{endpoint}/rotate-secret", new { overlapHours = 12 });
        await api.Post($"{endpoint}/send");

        await api.Put("customers/ann", new { name = "Ann Lee", email = "ann@example.com", timeZone = "Europe/Berlin", country = "DE", address = "1 Example Street, Berlin" });
        await api.Put("customers/bob", new { name = "Bob Ray", email = "bob@example.com" });
        await api.Put("customers/cy", new { name = "Cy Young", email = "cy@example.com" });
        await api.Post("customers/ann/tokens", new { expiresInMinutes = 15 });
        await api.Get("plans?customerId=ann&product=notes");
        await api.Get("customers/ann/eligibility/pro-monthly");
    }

    private async Task Sell()
    {
        var bought = await api.Post("subscriptions", new { customerId = "ann", price = "starter-monthly", coupon = "WELCOME" });
        var (plan, invoice) = ($"subscriptions/{bought.Id}", $"invoices/{bought["latestInvoice.id"]}");
        await api.Refuse("unpaid", "customers/ann/entitlements/projects/consume");
        await api.Refuse("invoice_not_paid", $"{invoice}/refunds");
        await api.Refuse("no_payment_method", $"{invoice}/charge");
        await api.Post($"{invoice}/payments", new { method = "bank_transfer", reference = "wire-4711" });
        await api.Get(plan);
        await api.Get(invoice);

        await api.Post("customers/ann/entitlements/projects/consume", new { quantity = 3 });
        await api.Refuse("limit_reached", "customers/ann/entitlements/projects/consume", new { quantity = 50 });
        await api.Post("customers/ann/entitlements/projects/release", new { quantity = 1 });
        await api.Get("customers/ann/entitlements/projects");
        await api.Post($"{plan}/members", new { customerId = "bob" });
        await api.Refuse("member_limit_reached", $"{plan}/members", new { customerId = "cy" });
        await api.Delete($"{plan}/members/bob");

        await api.Post($"{invoice}/credit-notes", new { amount = 500, reason = "Outage on 1 January" });
        await api.Post($"{invoice}/refunds", new { amount = 300, reason = "Goodwill" });
        await api.Refuse("exceeds_amount_paid", $"{invoice}/refunds", new { amount = 9000 });
        await api.Post("customers/ann/balance/refunds", new { currency = "USD", amount = 500 });
        await api.Post("customers/ann/balance/adjustments", new { amount = 1000, currency = "USD", reason = "Referred a friend" });

        await api.Put("sandbox/customers/ann/card", new { card = "succeeds" });
        await api.Post($"{plan}/change", new { price = "pro-monthly", when = "period_end" });
        await api.Post($"{plan}/change?dryRun=true", new { price = "pro-monthly" });
        await api.Refuse("same_price", $"{plan}/change", new { price = "starter-monthly" });
        await api.Delete($"{plan}/change");
        await api.Post($"{plan}/pause", new { until = "2027-01-20T00:00:00Z" });
        await api.Refuse("subscription_paused", $"{plan}/renew");
        await api.Post($"{plan}/resume");
        await api.Post($"{plan}/cancel", new { when = "period_end", reason = "The project is over" });
        await api.Post($"{plan}/resume");
        await api.Post($"{plan}/auto-renew", new { autoRenew = true });
        await api.Put("catalog/products/notes/plans/starter", new { key = "starter", name = "Starter", maxMembers = 2, features = new { projects = 25, exports = 10 } });
        await api.Post("plan-migrations", new { product = "notes", plan = "starter", when = "period_end" });
        await api.Post($"{plan}/migrate", new { when = "now" });

        await api.Post("subscriptions", new { customerId = "cy", price = "starter-trial" });
        await api.Refuse("trial_already_used", "subscriptions", new { customerId = "cy", price = "starter-trial" });
    }

    private async Task TakeCards()
    {
        var bought = await api.Post("subscriptions", new { customerId = "bob", price = "pro-monthly" });
        var page = new { provider = "stripe", returnUrl = "https://shop.example.com/account" };
        var checkout = await api.Post($"invoices/{bought["latestInvoice.id"]}/checkout", page);
        var paid = till.Provider.Pay(checkout["providerReference"]);
        await api.Post($"payments/{checkout["paymentId"]}/confirm");
        await till.Hear([.. paid, .. till.Provider.Dispute(checkout["providerReference"], lost: false)]);
        await api.Post("customers/bob/card-update", page);
        await api.Post("customers/bob/billing-portal", page);
        await api.Delete("customers/bob/payment-method");

        var renewed = await api.Post($"subscriptions/{bought.Id}/renew");
        await api.Post($"invoices/{renewed["latestInvoice.id"]}/void");

        // Two renewals at one instant would be numbered in either order.
        await api.Post($"subscriptions/{bought.Id}/cancel");
    }

    private async Task SpendCredits()
    {
        const string Wallet = "customers/ann/wallet";
        var pack = await api.Post("subscriptions", new { customerId = "ann", price = "rider-30" });
        await api.Post($"invoices/{pack["latestInvoice.id"]}/charge");
        await api.Post($"{Wallet}/grants", new { credits = 10, expiresAt = "2027-06-30T00:00:00Z", reason = "Welcome gift" });
        await api.Put(Wallet, new { lowBalance = 55 });
        await api.Post($"{Wallet}/quotes", new { action = "ride_hailing", distanceKm = 7.3 });
        await api.Refuse("no_matching_rule", $"{Wallet}/quotes", new { action = "ferry" });
        var spend = await api.Post($"{Wallet}/spends", new { action = "ride_hailing", distanceKm = 7.3, reference = "ride-881" });
        await api.Refuse("insufficient_credits", $"{Wallet}/spends", new { credits = 500 });
        await api.Post($"{Wallet}/refunds", new { transactionId = spend.Id, reason = "The driver did not come" });
        await api.Post($"{Wallet}/deductions", new { credits = 2, reason = "Granted twice" });

        var hold = $"{Wallet}/holds/{(await api.Post($"{Wallet}/holds", new { credits = 20, reference = "ride-882", expiresInMinutes = 90 })).Id}";
        await api.Get(hold);
        await api.Get(Wallet);
        await api.Refuse("exceeds_hold", $"{hold}/capture", new { credits = 21 });
        await api.Post($"{hold}/capture", new { credits = 6.35 });
        await api.Post($"{Wallet}/holds/{(await api.Post($"{Wallet}/holds", new { credits = 5 })).Id}/release");
    }

    private async Task Deliver()
    {
        var schedule = new { type = "weekly", days = new[] { "monday", "friday" }, time = "12:30" };
        var terms = new { customerId = "ann", vendorId = "thai-house", quantity = 2, unitAmount = 900, currency = "AUD", billing = "prepaid", startDate = "2027-01-04", endDate = "2027-01-29", schedule };
        await api.Post("delivery-subscriptions/quotes", terms);
        var started = await api.Post("delivery-subscriptions", terms);
        var meals = $"delivery-subscriptions/{started.Id}";
        await api.Api.Pay(started["latestInvoice.id"], "wire-4712");
        await api.Put($"{meals}/address", new { address = "2 Sample Road, Berlin" });
        await api.Post($"{meals}/schedule", new { schedule = With(schedule, "time", "13:00"), from = "2027-01-18" });
        await EditDates(meals);

        await api.Post("sandbox/clock", new { now = "2027-01-04T08:00:00Z" });
        await api.Get("vendors/thai-house/manifest?date=2027-01-04");
        await api.Get("vendors/thai-house/demand?days=3");
        var delivery = $"deliveries/{(await api.Api.List("deliveries"))[0].Id}/status";
        await api.Post(delivery, new { status = "confirmed", orderReference = "order-1043" });
        await api.Post(delivery, new { status = "out_for_delivery", courier = "Dee" });
        await api.Post(delivery, new { status = "delivered" });
        await api.Get(meals);
        await api.Post($"{meals}/cancel", new { reason = "Moving house" });

        await api.Put("customers/thai-house", new { name = "Thai House", type = "vendor", country = "AU" });
        await api.Post("subscriptions", new { customerId = "thai-house", price = "vendor-commission-monthly" });
        await api.Post("sales", new { customerId = "thai-house", reference = "order-1042", amount = 4000, currency = "AUD" });
        await api.Refuse("sale_reference_reused", "sales", new { customerId = "thai-house", reference = "order-1042", amount = 4500, currency = "AUD" });
    }

    private async Task Ride()
    {
        var route = new { pickup = new { latitude = 52.52, longitude = 13.4, address = "1 Example Street" }, dropoff = new { latitude = 52.48, longitude = 13.35, address = "Example Works" } };
        var bought = await api.Post("trip-passes", new { customerId = "ann", price = "commuter-monthly", route, slots = new[] { new { day = "monday", time = "08:00" } } });
        var pass = $"trip-passes/{bought.Id}";
        await api.Api.Pay(bought["subscription.latestInvoice.id"], "wire-4713");
        await api.Put($"{pass}/route", With(route, "distanceKm", 7.4));
        (await api.Try("PUT", $"{pass}/route", With(route, "distanceKm", 40))).Refused("route_too_long");
        await api.Post($"{pass}/schedule", new { slots = new[] { new { day = "monday", time = "08:00" }, new { day = "monday", time = "17:30" } }, from = "2027-01-11" });
        await EditDates(pass);

        await api.Post("sandbox/clock", new { now = "2027-01-11T08:00:00Z" });
        var trips = await api.Api.List("trips?date=2027-01-11");
        await api.Post($"trips/{trips[0].Id}/complete", new { reference = "ride-883" });
        await api.Post($"trips/{trips[1].Id}/cancel", new { reason = "Working late" });
    }

    private async Task EditDates(string timetable)
    {
        await api.Get($"{timetable}/upcoming?days=14");
        await api.Get($"{timetable}/calendar.ics");
        await api.Post($"{timetable}/skips", new { date = "2027-01-11" });
        await api.Delete($"{timetable}/skips/2027-01-11");
        await api.Post($"{timetable}/pauses", new { from = "2027-01-18", to = "2027-01-24" });
        await api.Refuse("pause_overlaps", $"{timetable}/pauses", new { from = "2027-01-20", to = "2027-01-26" });
        await api.Post($"{timetable}/resume", new { from = "2027-01-18" });
    }

    private async Task EndTheMonth()
    {
        await api.Post("imports/subscriptions", """
            customer_id,name,email,price,period_start,period_end
            dee,Dee Fox,dee@example.com,pro-monthly,2027-01-01,2027-02-01

            """);
        await api.Put("sandbox/customers/dee/card", new { card = "declines" });
        await api.Post("sandbox/clock", new { now = "2027-02-02T09:00:00Z" });
        var overdue = (await api.Api.List("subscriptions?customerId=dee"))[0].Id;
        await api.Post($"subscriptions/{overdue}/grace", new { addDays = 7, reason = "A new card is on its way" });
        await api.Post($"subscriptions/{overdue}/cancel", new { when = "now", reason = "Too expensive" });
        await api.Get("customers/cy/export");
        await api.Post("customers/cy/erasure");
        await api.Refuse("customer_still_active", "customers/ann/erasure");
        await api.Api.Services.GetRequiredService<Courier>().DrainAsync(CancellationToken.None);
    }
}
