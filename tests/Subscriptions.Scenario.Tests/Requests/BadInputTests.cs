using System.Text;

namespace Subscriptions.Scenario.Tests.Requests;

public sealed class BadInputTests
{
    [Fact]
    public async Task Bad_input_names_its_cause_and_changes_nothing()
    {
        await using var api = await Catalogs.StartShop();
        var events = (await api.List("events")).Count;

        (string Path, string Body, string Mention)[] posts =
        [
            ("subscriptions", """{"customerId": "ann", """, "malformed"),
            ("subscriptions", """{"customerId": "ann", "price": "basic", "colour": 1}""", "colour: Is not a known field"),
            ("subscriptions", """{"customerId": 7, "price": "basic"}""", "customerId: Must be a string"),
            ("subscriptions", """{"customerId": null, "price": "basic"}""", "customerId"),
            ("subscriptions", """{"customerId": "ann"}""", "price: Is required"),
            ("subscriptions", """{"customerId": "ann", "price": "basic", "price": "pro"}""", "price: Appears more than once"),
            ("subscriptions", """{"customerId": "ann", "price": "basic", "autoRenew": "yes"}""", "autoRenew: Must be true or false"),
            ("subscriptions", """{"customerId": "a\u0000", "price": "basic"}""", "customerId"),
            ("subscriptions", """{"customerId": "\ud800", "price": "basic"}""", "customerId"),
            ("subscriptions", """{"customerId": "ann", "price": "basic", "provider": "stripe"}""", "provider"),
            ("subscriptions", """{"customerId": "ann", "price": "basic", "returnUrl": "javascript:alert(1)"}""", "returnUrl"),
            ("subscriptions", "null", "JSON object"),
            ("subscriptions", "[1]", "Must be an object"),
            ("subscriptions/sub_1/cancel", """{"when": "later"}""", "when: Must be one of: now, period_end"),
            ("subscriptions/sub_1/cancel", """{"when": 1}""", "when"),
            ("subscriptions/sub_1/renew", """{"now": true}""", "now: Is not a known field"),
            ("subscriptions/sub_1/grace", """{"addDays": 1, "setDays": 1}""", "either addDays or setDays"),
            ("customers/ann/entitlements/seats/consume", """{"quantity": -1}""", "quantity"),
            ("customers/ann/entitlements/seats/consume", """{"quantity": 9223372036854775807}""", "quantity"),
            ("customers/ann/entitlements/seats/consume", """{"quantity": 9223372036854775808}""", "quantity"),
            ("customers/ann/entitlements/seats/consume", """{"quantity": "1"}""", "quantity"),
            ("sandbox/clock", """{"now": "tomorrow"}""", "now: Must be an RFC 3339 instant"),
            ("sandbox/clock", """{"now": "9000-01-01T00:00:00Z"}""", "now"),
        ];
        foreach (var (path, body, mention) in posts)
            (await api.TryPost(path, body)).Invalid(mention);

        (await api.TryPost("subscriptions")).Invalid("JSON object");
        (await api.TryPut("customers/bob", new { name = " ", email = "nope", country = "India" })).Invalid("name")
            .Has(new { errors = new { country = new[] { "Must be an ISO 3166 code of two capital letters, such as \"IN\"." } } });
        (await api.TryPut("customers/bob", new { name = "Bob", timeZone = "Mars/Olympus" })).Invalid("timeZone: Must be an IANA time zone");
        (await api.TryPut("customers/me", new { name = "Me" })).Invalid("id");
        (await api.TryPut("customers/bob%20", new { name = "Bob" })).Invalid("id");
        foreach (var query in new[] { "limit=0", "limit=201", "limit=x", "cursor=x", "status=gone", "consistent=maybe", "customer=ann" })
            (await api.TryGet($"subscriptions?{query}")).Invalid(query.Split('=')[0]);

        (await api.TryPost("subscriptions", new { customerId = "ann", price = "nope" })).Failed(404, "price_not_found", "nope");
        (await api.TryPost("subscriptions", new { customerId = "bob", price = "basic" })).Failed(404, "customer_not_found");
        (await api.TryPost("subscriptions", new { customerId = "ann", price = "basic", coupon = "NOPE" })).Failed(404, "coupon_not_found");
        (await api.TryGet("nothing")).Failed(404, "not_found");
        (await api.Send(HttpMethod.Delete, "invoices")).Failed(405, "method_not_allowed");
        (await api.TryPost("subscriptions", new StringContent("a=b", Encoding.UTF8, "text/plain"))).Failed(415, "unsupported_media_type");

        Assert.Equal(events, (await api.List("events")).Count);
    }

    [Theory]
    [InlineData("PUT", "catalog")]
    [InlineData("POST", "subscriptions")]
    public async Task A_body_over_the_limit_is_refused_before_it_is_sent(string method, string path)
    {
        await using var api = await Service.Start();
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(api.Address, $"/api/v1/{path}"))
        {
            Headers = { ExpectContinue = true, Authorization = new("Bearer", Service.AdminKey) },
            Content = new StringContent(new string(' ', (1024 * 1024) + 1), Encoding.UTF8, "application/json"),
        };

        using var response = await ApiClient.Http.SendAsync(request);

        Assert.Equal(413, (int)response.StatusCode);
        Assert.Contains("1,048,576 bytes", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Ids_compare_exactly_and_parallel_sign_ups_make_one_customer_with_one_trial()
    {
        await using var api = await Service.Start("dining");

        await Steps.AtOnce(12, i => api.Put(i % 2 == 0 ? "customers/Zoë|1" : "customers/zoë|1", new { name = $"Name {i}" }));

        Assert.Equal(["Zoë|1", "zoë|1"], (await api.List("customers")).Select(customer => customer.Id).Order(StringComparer.Ordinal));
        Assert.Single(await api.List("subscriptions?customerId=Zoë|1"));
        (await api.TryPost("subscriptions", new { customerId = "Zoë|1", price = "BASIC-180" })).Failed(404, "price_not_found");
    }
}
