namespace Subscriptions.Scenario.Tests.Harness;

internal static class Catalogs
{
    /// <summary>Round figures, so that amounts can be worked out by hand.</summary>
    public const string Shop = """
        {
          "features": [
            {"key": "seats", "kind": "limit"}, {"key": "reports", "kind": "quota", "reset": "P1M"}, {"key": "orders", "kind": "quota"},
            {"key": "export", "kind": "toggle"}, {"key": "menu", "kind": "toggle", "public": true}, {"key": "visibility", "kind": "value"}
          ],
          "products": [
            {"key": "app", "name": "App", "plans": [
              {"key": "free", "name": "Free", "features": {"seats": 1, "menu": true},
               "prices": [{"key": "free", "amount": 0, "currency": "USD", "period": "P1M"}]},
              {"key": "basic", "name": "Basic", "features": {"seats": 10, "reports": 5, "orders": 100, "export": false, "menu": true, "visibility": "30 days"},
               "prices": [
                 {"key": "trial", "amount": 0, "currency": "USD", "period": "P30D", "trial": true, "graceDays": 3},
                 {"key": "trial-then-basic", "amount": 0, "currency": "USD", "period": "P14D", "trial": true, "then": "basic"},
                 {"key": "basic", "amount": 2800, "currency": "USD", "period": "P1M", "graceDays": 3},
                 {"key": "basic-strict", "amount": 2800, "currency": "USD", "period": "P1M"},
                 {"key": "basic-once", "amount": 3000, "currency": "USD", "period": "P30D", "recurring": false, "graceDays": 3},
                 {"key": "basic-yearly", "amount": 6000, "currency": "USD", "period": "P1Y"},
                 {"key": "basic-jpy", "amount": 500, "currency": "JPY", "period": "P1M"},
                 {"key": "basic-kwd", "amount": 1250, "currency": "KWD", "period": "P1M"}]},
              {"key": "pro", "name": "Pro", "maxMembers": 3, "features": {"seats": 20, "reports": "unlimited", "orders": 200, "export": true, "menu": true, "visibility": "all"},
               "prices": [
                 {"key": "pro", "amount": 5600, "currency": "USD", "period": "P1M", "graceDays": 3},
                 {"key": "pro-yearly", "amount": 8000, "currency": "USD", "period": "P1Y"}]},
              {"key": "max", "name": "Max", "customerTypes": ["customer"], "features": {"seats": 50},
               "prices": [{"key": "max-yearly", "amount": 10000, "currency": "USD", "period": "P1Y"}, {"key": "max", "amount": 8400, "currency": "USD", "period": "P1M"}]}]},
            {"key": "extra", "name": "Extra", "stackable": true, "plans": [
              {"key": "basic", "name": "More", "features": {"seats": 5, "reports": 3, "export": true},
               "prices": [{"key": "extra", "amount": 500, "currency": "USD", "period": "P1M"}]}]}
          ],
          "coupons": [
            {"key": "WELCOME", "percentOff": 20, "duration": "once"},
            {"key": "HALF", "percentOff": 50, "duration": "forever"},
            {"key": "TEN", "amountOff": 1000, "currency": "USD", "duration": "repeating", "periods": 2},
            {"key": "FIRST3", "percentOff": 100, "maxRedemptions": 3, "expiresAt": "2027-02-01T00:00:00Z", "products": ["app"]}
          ],
          "taxRates": [
            {"country": "IN", "name": "GST", "percent": 18},
            {"country": "DE", "name": "VAT", "percent": 19, "inclusive": true},
            {"country": "US", "region": "CA", "name": "Sales tax", "percent": 7.25}
          ]
        }
        """;

    /// <summary>The shop, with one customer, "ann".</summary>
    public static async Task<Service> StartShop(string now = "2027-01-01", string? country = null, string? timeZone = null)
    {
        var service = await Service.Start(Shop, now);
        await service.AddCustomer("ann", timeZone: timeZone, country: country);
        return service;
    }
}
