using Subscriptions.Scenario.Tests.Schedules;

namespace Subscriptions.Scenario.Tests.Pages;

/// <summary>A small business with something on every page, on 2 February 2027. Ann is paid up, and Bob is in grace.</summary>
internal static class Business
{
    public const string Markup = "<script>alert(\"x\")</script><img src=x>";

    public static async Task<Service> Start()
    {
        var api = await Catalogs.StartShop();
        await api.Post("catalog/presets/mobility");
        await api.Put("customers/bob", new { name = Markup, email = "bob@example.com", address = Markup });
        await api.SetCard("ann");
        await api.Buy("bob", "basic");
        await api.PayLatest((await api.Subscribe("ann", "basic")).Id);
        await api.MoveTo("2027-02-02");

        await api.Consume("ann", "seats", 9);
        await api.Post("customers/ann/wallet/grants", new { credits = 25, reason = Markup });
        await api.Post($"invoices/{(await api.List("invoices?customerId=ann"))[0].Id}/refunds", new { amount = 100, reason = Markup });
        var deliveries = await api.Post("delivery-subscriptions", DeliveryTests.Terms(new
        {
            billing = "postpaid",
            startDate = "2027-02-02",
            endDate = "2027-03-31",
            schedule = new { type = "daily" },
            description = Markup,
            address = Markup,
        }));
        Assert.Equal("active", deliveries["status"]);

        var route = new { pickup = new { latitude = 52.52, longitude = 13.405, address = Markup }, dropoff = new { latitude = 52.5, longitude = 13.3, address = "Work" } };
        await api.Post("trip-passes", new { customerId = "ann", price = "commuter-monthly", route, slots = new[] { new { day = "tuesday", time = "08:00" } } });
        await api.Post("api-keys", new { name = Markup, role = "app" });
        await api.MoveTo("2027-02-02T01:00:00Z");
        await api.List("customers");
        return api;
    }
}
