namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>The steps that most stories are made of.</summary>
internal static class Steps
{
    public static async Task MoveTo(this ApiClient api, string instant, bool runJobs = true) =>
        (await api.Post("sandbox/clock", new { now = Service.Utc(instant), runJobs })).Has(new { failedJobs = 0 });

    public static Task<Reply> AddCustomer(this ApiClient api, string id, string? type = null, string? timeZone = null, string? country = null) =>
        api.Put($"customers/{id}", new { name = $"Customer {id}", email = $"{id}@example.com", type, timeZone, country });

    /// <param name="card"><c>succeeds</c> or <c>declines</c>.</param>
    public static Task<Reply> SetCard(this ApiClient api, string customerId, string card = "succeeds") => api.Put($"sandbox/customers/{customerId}/card", new { card });

    public static Task<Reply> Subscribe(this ApiClient api, string customerId, string price, string? coupon = null, bool? autoRenew = null) =>
        api.Post("subscriptions", new { customerId, price, coupon, autoRenew });

    public static Task<Reply> Pay(this ApiClient api, string invoiceId, string reference = "wire-1") =>
        api.Post($"invoices/{invoiceId}/payments", new { method = "bank_transfer", reference });

    /// <summary>Pays the subscription's latest invoice offline, and returns the subscription afterwards.</summary>
    public static async Task<Reply> PayLatest(this ApiClient api, string subscriptionId)
    {
        await api.Pay((await api.Subscription(subscriptionId))["latestInvoice.id"]);
        return await api.Subscription(subscriptionId);
    }

    /// <summary>Subscribes and pays, and returns the subscription's id.</summary>
    public static async Task<string> Buy(this ApiClient api, string customerId, string price, string? coupon = null, bool? autoRenew = null) =>
        (await api.PayLatest((await api.Subscribe(customerId, price, coupon, autoRenew)).Id)).Id;

    public static Task<Reply> Subscription(this ApiClient api, string id) => api.Get($"subscriptions/{id}");

    public static Task<Reply> Change(this ApiClient api, string id, string price, string? when = null) => api.Post($"subscriptions/{id}/change", new { price, when });

    public static Task<Reply> Check(this ApiClient api, string customerId, string feature) => api.Get($"customers/{customerId}/entitlements/{feature}");

    public static Task<Reply> TryConsume(this ApiClient api, string customerId, string feature, long quantity = 1) =>
        api.TryPost($"customers/{customerId}/entitlements/{feature}/consume", new { quantity });

    public static async Task<Reply> Consume(this ApiClient api, string customerId, string feature, long quantity = 1) =>
        (await api.TryConsume(customerId, feature, quantity)).Succeeded();

    public static async Task<long> Balance(this ApiClient api, string customerId, string currency = "USD") =>
        (await api.Get($"customers/{customerId}")).Items("balances").SingleOrDefault(balance => balance["currency"] == currency)?.Long("amount") ?? 0;

    /// <summary>Each of the customer's invoices as "2027-01-31 2800 paid", oldest first.</summary>
    public static async Task<string[]> Invoices(this ApiClient api, string customerId) =>
        [.. (await api.List($"invoices?customerId={customerId}")).Select(invoice => $"{invoice["issuedAt"][..10]} {invoice["total"]} {invoice["status"]}")];

    public static async Task<string[]> History(this ApiClient api, string subscriptionId) =>
        [.. (await api.List($"subscriptions/{subscriptionId}/history")).Select(entry => entry["type"])];

    public static async Task<ApiClient> AsRole(this ApiClient api, string role) => api.As((await api.Post("api-keys", new { name = role, role }))["secret"]);

    public static async Task<ApiClient> AsCustomer(this ApiClient api, string id) => api.As((await api.Post($"customers/{id}/tokens"))["token"]);

    public static Task<Reply> SubmitForm(this ApiClient api, string url, string field, string value) =>
        api.As(null).Send(HttpMethod.Post, url, new FormUrlEncodedContent([new(field, value)]));

    /// <summary>Asks again after each 503. Drivers find out about a broken connection by using it, so the first tries may still fail.</summary>
    /// <param name="code">The one reason that a 503 may have.</param>
    public static async Task UntilAnswered(this ApiClient api, string path, string? code = null)
    {
        for (var tries = 1; await api.TryGet(path) is { Status: 503 } refusal; tries++)
            Assert.True(tries < 100 && (code is null || refusal["code"] == code), $"{path} does not recover: {refusal.Text}");
    }

    public static Task<T[]> AtOnce<T>(int count, Func<int, Task<T>> request) => Task.WhenAll(Enumerable.Range(0, count).Select(index => Task.Run(() => request(index))));
}
