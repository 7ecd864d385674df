using Subscriptions.Scenario.Tests.Schedules;

namespace Subscriptions.Scenario.Tests.Reliability;

/// <summary>A customer, "ann", who has one of everything, and another, "bob", who has nothing.</summary>
internal static class Household
{
    /// <returns>The id of ann's thing in each collection.</returns>
    public static async Task<Dictionary<string, string>> SetUp(Service api)
    {
        await api.Put("catalog", Catalogs.Shop);
        await api.Post("catalog/presets/mobility");
        await api.AddCustomer("ann", country: "IN");
        await api.AddCustomer("bob");
        await api.SetCard("ann");
        var plan = await api.Subscription(await api.Buy("ann", "pro"));
        await api.Post($"subscriptions/{plan.Id}/members", new { customerId = (await api.AddCustomer("cat")).Id });
        await api.Buy("ann", "rider-30");
        await api.Spend("ann", 5);

        var meals = await api.Post("delivery-subscriptions", DeliveryTests.Terms(new { billing = "postpaid", startDate = "2027-01-02", endDate = "2027-03-01", schedule = new { type = "daily" } }));
        var route = new { pickup = new { latitude = 52.52, longitude = 13.4 }, dropoff = new { latitude = 52.5, longitude = 13.3 } };
        var pass = await api.Post("trip-passes", new { customerId = "ann", price = "commuter-monthly", route, slots = new[] { new { day = "monday", time = "08:00" } } });
        await api.PayLatest(pass["subscriptionId"]);
        await api.MoveTo("2027-02-01T03:00:00Z");

        await api.Grant("ann", 100);
        await api.Post($"invoices/{plan["latestInvoice.id"]}/refunds", new { amount = 100 });
        var ids = new Dictionary<string, string>
        {
            ["customers"] = "ann",
            ["subscriptions"] = plan.Id,
            ["invoices"] = plan["latestInvoice.id"],
            ["delivery-subscriptions"] = meals.Id,
            ["trip-passes"] = pass.Id,
            ["holds"] = (await api.Post("customers/ann/wallet/holds", new { credits = 1 })).Id,
            ["api-keys"] = (await api.Post("api-keys", new { name = "spare", role = "app" })).Id,
        };
        foreach (var collection in new[] { "credit-notes", "payments", "deliveries", "trips" })
            ids[collection] = (await api.List(collection))[^1].Id;

        return ids;
    }
}
