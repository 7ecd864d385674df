using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Payments;

/// <summary>The service with one customer, "ann", and one provider switched on.</summary>
internal sealed class Till(Service api, FakeProvider provider) : IAsyncDisposable
{
    public const string Catalog = """
        {
          "features": [{"key": "export", "kind": "toggle"}],
          "products": [
            {"key": "app", "name": "App", "plans": [{"key": "basic", "name": "Basic", "features": {"export": true}, "prices": [
              {"key": "basic", "amount": 2800, "currency": "USD", "period": "P1M", "graceDays": 3},
              {"key": "trial", "amount": 0, "currency": "USD", "period": "P7D", "trial": true},
              {"key": "cents", "amount": 30, "currency": "USD", "period": "P1M", "graceDays": 3},
              {"key": "yen", "amount": 500, "currency": "JPY", "period": "P1M"},
              {"key": "paise", "amount": 60, "currency": "INR", "period": "P1M"},
              {"key": "dinar", "amount": 1250, "currency": "KWD", "period": "P1M"},
              {"key": "odd-dinar", "amount": 1255, "currency": "KWD", "period": "P1M"},
              {"key": "krona", "amount": 500, "currency": "ISK", "period": "P1M"},
              {"key": "ariary", "amount": 500000, "currency": "MGA", "period": "P1M"},
              {"key": "forint", "amount": 150000, "currency": "HUF", "period": "P1M"},
              {"key": "rial", "amount": 900000, "currency": "IRR", "period": "P1M"}]}]},
            {"key": "saas", "name": "Service", "plans": [
              {"key": "free", "name": "Free", "prices": [{"key": "saas-free", "amount": 0, "currency": "USD", "period": "P1M"}]},
              {"key": "basic", "name": "Basic", "features": {"export": true}, "prices": [
                {"key": "saas-basic", "amount": 2800, "currency": "USD", "period": "P1M", "graceDays": 7, "stripePriceId": "price_basic"},
                {"key": "saas-strict", "amount": 2800, "currency": "USD", "period": "P1M", "stripePriceId": "price_basic"},
                {"key": "saas-mismatched", "amount": 2900, "currency": "USD", "period": "P1M", "stripePriceId": "price_basic"},
                {"key": "saas-yearly", "amount": 28000, "currency": "USD", "period": "P1Y", "stripePriceId": "price_yearly"}]},
              {"key": "pro", "name": "Pro", "features": {"export": true}, "prices": [
                {"key": "saas-pro", "amount": 5600, "currency": "USD", "period": "P1M", "graceDays": 7, "stripePriceId": "price_pro"}]}]}],
          "coupons": [{"key": "HALF", "percentOff": 50}]
        }
        """;

    public static TheoryData<string> Providers => ["stripe", "razorpay", "paypal"];

    public Service Api => api;

    public FakeProvider Provider => provider;

    public FakeStripe Stripe => (FakeStripe)provider;

    /// <summary>The latest purchase.</summary>
    public Reply Purchase { get; private set; } = null!;

    public string Reference => Purchase["checkout.providerReference"];

    public string InvoiceId => Purchase["latestInvoice.id"];

    public static async Task<Till> Open(string name, Dictionary<string, string?>? settings = null, Action<IServiceCollection>? services = null, TestStores? stores = null)
    {
        var fake = await FakeProvider.Start(name);
        var all = fake.Settings;
        foreach (var (key, value) in settings ?? [])
            all[key] = value;

        var till = new Till(await Service.Start(new ServiceOptions { Catalog = Catalog, Settings = all, Services = services, Stores = stores }), fake);
        await till.Api.Put("customers/ann", new { name = FakeProvider.ForeignText, email = "ann@example.com" });
        return till;
    }

    /// <summary>With a checkout open for the price.</summary>
    public static async Task<Till> AtCheckout(string name, string price = "basic", Dictionary<string, string?>? settings = null, Action<IServiceCollection>? services = null)
    {
        var till = await Open(name, settings, services);
        await till.Subscribe(price);
        return till;
    }

    public static async Task<Till> Paid(string name, string price = "basic", Dictionary<string, string?>? settings = null)
    {
        var till = await AtCheckout(name, price, settings);
        await till.Hear(till.Provider.Pay(till.Reference));
        return till;
    }

    public Task<Reply> TrySubscribe(string price, string? returnUrl = null) => api.TryPost("subscriptions", new { customerId = "ann", price, provider = provider.Name, returnUrl });

    public async Task<Reply> Subscribe(string price, string? returnUrl = null) => Purchase = (await TrySubscribe(price, returnUrl)).Succeeded();

    public Task<Reply> TryCheckout(string? invoiceId = null) => api.TryPost($"invoices/{invoiceId ?? InvoiceId}/checkout", new { provider = provider.Name });

    public Task<Reply> Subscription() => api.Subscription(Purchase.Id);

    public Task<Reply> Return() => provider.Return(api.As(null), Purchase.At("checkout"));

    public Task<Reply> Post(Webhook webhook, Dictionary<string, string>? headers = null) => api.As(null).Send(HttpMethod.Post, $"/webhooks/{provider.Name}", provider.Signed(webhook, headers));

    /// <summary>Delivers each event, and lets it be applied before the next.</summary>
    public async Task Hear(params IEnumerable<Webhook> webhooks)
    {
        foreach (var webhook in webhooks.ToList())
        {
            (await Post(webhook)).Succeeded();
            await Drain();
        }
    }

    public async Task Drain() => await api.MoveTo((await api.Get("sandbox/clock"))["now"]);

    public async Task<string[]> Each(string list, string field) => [.. (await api.List(list)).Select(item => item[field])];

    public async Task ExpectOnePaymentAndOnePeriod(string start = "2027-01-01", bool afterDecline = false)
    {
        var (from, subscription) = (DateTimeOffset.Parse(Service.Utc(start), null), await Subscription());
        subscription.Has(new { status = "active", latestInvoice = new { status = "paid", amountPaid = 2800 } });
        Assert.Equal((from, from.AddMonths(1)), (DateTimeOffset.Parse(subscription["currentPeriodStart"], null), DateTimeOffset.Parse(subscription["currentPeriodEnd"], null)));
        Assert.Equal(["succeeded"], await Each("payments", "status"));
        Assert.Equal(["created", "activated"], await api.History(Purchase.Id));
        Assert.Equal(0, await api.Balance("ann"));
        Assert.Single(provider.Taken);
        Assert.Equal(afterDecline ? "payment_failed" : "", string.Join(' ', await Each("alerts", "kind")));
    }

    public async Task ExpectUnpaid()
    {
        (await Subscription()).Has(new { status = "unpaid", latestInvoice = new { status = "open" } });
        Assert.DoesNotContain("succeeded", await Each("payments", "status"));
    }

    public async ValueTask DisposeAsync()
    {
        await using (provider)
            await api.DisposeAsync();
    }
}
