using Subscriptions.Scenario.Tests.Schedules;

namespace Subscriptions.Scenario.Tests.Transfers;

/// <summary>Zelda leaves a record of nearly every kind, and her name is typed wherever text can be.</summary>
internal static class BusyCustomer
{
    public const string Note = "Asked by Zelda Quill";

    /// <summary>Needs the mobility preset, on 1 January 2027. Returns what is left running, as paths.</summary>
    public static async Task<(string Plan, string Pass, string Meals)> Live(ApiClient api)
    {
        var keys = 0;
        Task<Reply> Post(string path, object? body = null) => api.Post(path, body, idempotencyKey: $"key-{keys++}");

        await api.Put("customers/z", new { name = "Zelda Quill", email = "zq@private.example", address = "7 Billing Lane", taxId = "TAX-4711", country = "GB" });
        await api.SetCard("z", "declines");
        var plan = await Post("subscriptions", new { customerId = "z", price = "rider-monthly", metadata = new { contact = "zq@private.example" } });
        await Post($"invoices/{plan["latestInvoice.id"]}/payments", new { method = "bank_transfer", reference = "wire-1", notes = Note });
        await Post($"invoices/{plan["latestInvoice.id"]}/refunds", new { amount = 100 });
        await Post("customers/z/wallet/grants", new { credits = 5, reason = Note });
        await Post("customers/z/wallet/deductions", new { credits = 1, reason = Note });
        await Post("customers/z/balance/adjustments", new { amount = 100, currency = "USD", reason = Note });

        var home = new { latitude = 52.123456, longitude = 13.3, address = "9 Hidden Road" };
        var pass = await Post("trip-passes", new { customerId = "z", price = "commuter-monthly", route = new { pickup = home, dropoff = home, distanceKm = 5 }, slots = new[] { new { day = "monday", time = "08:00" } } });
        await api.PayLatest(pass["subscriptionId"]);
        var meals = await Post("delivery-subscriptions", DeliveryTests.Terms(new { customerId = "z", billing = "postpaid", startDate = "2027-01-29", endDate = "2027-03-01", address = "9 Hidden Road" }));

        await api.MoveTo("2027-02-01T06:00:00Z");
        await Post($"subscriptions/{plan.Id}/grace", new { addDays = 1, reason = Note });
        await Post($"deliveries/{(await api.List("deliveries"))[0].Id}/status", new { status = "confirmed", note = Note });
        await Post($"trips/{(await api.List("trips"))[0].Id}/cancel", new { reason = Note });
        return ($"subscriptions/{plan.Id}", $"subscriptions/{pass["subscriptionId"]}", $"delivery-subscriptions/{meals.Id}");
    }
}
