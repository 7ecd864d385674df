namespace Subscriptions.Scenario.Tests;

public sealed class MainStoryTests
{
    [Fact]
    public async Task A_customer_tries_buys_pays_reaches_a_limit_and_finds_it_all_after_a_restart()
    {
        await using var api = await Service.Start();
        (await api.Get("catalog")).Has(new { products = Array.Empty<object>() });
        await api.Put("catalog", (await api.Get("catalog/presets/dining")).Text);

        (await api.Put("customers/mess-7", new { name = "Hill Street Mess" })).Has(new { id = "mess-7", type = "customer", timeZone = "UTC" });
        var trial = Assert.Single(await api.List("subscriptions?customerId=mess-7")).Has(new { price = "basic-trial", status = "trial", currentPeriodEnd = "2027-01-04T00:00:00Z" });
        (await api.Consume("mess-7", "members", 4)).Has(new { limit = 10, used = 4, remaining = 6 });

        await api.MoveTo("2027-01-02");
        var bought = await api.Subscribe("mess-7", "premium-180");
        Assert.Equal(201, bought.Status);
        bought.Has(new { status = "unpaid", latestInvoice = new { number = "INV-20270102-00001", status = "open", total = 7999, amountDue = 7999, currency = "USD" } });
        Assert.Matches("^ORD-20270102-[0-9A-Z]{5}$", bought["latestInvoice.orderNumber"]);
        (await api.Check("mess-7", "members")).Has(new { allowed = true, limit = 10 });

        await api.MoveTo("2027-01-03");
        Assert.Matches("^TXN-20270103-[0-9A-Z]{7}$", (await api.Pay(bought["latestInvoice.id"]))["reference"]);
        (await api.Subscription(trial.Id)).Has(new { status = "canceled" });

        (await api.Consume("mess-7", "members", 16)).Has(new { allowed = true, limit = 20, used = 20, remaining = 0 });
        (await api.TryConsume("mess-7", "members")).Refused("limit_reached").Has(new { limit = 20, used = 20 });

        for (var run = 0; run < 2; run++)
        {
            Assert.Single(await api.List("subscriptions?customerId=mess-7&status=active")).Has(new
            {
                id = bought.Id,
                plan = "premium",
                currentPeriodStart = "2027-01-03T00:00:00Z",
                currentPeriodEnd = "2027-07-02T00:00:00Z",
                latestInvoice = new { status = "paid", amountDue = 0 },
            });
            (await api.Check("mess-7", "members")).Has(new { allowed = false, reason = "limit_reached", used = 20 });
            (await api.Get("sandbox/clock")).Has(new { now = "2027-01-03T00:00:00Z" });
            await api.Restart();
        }
    }

    [Fact]
    public async Task The_sandbox_pay_page_can_decline_and_then_succeed()
    {
        await using var api = await Catalogs.StartShop();
        var bought = await api.Post("subscriptions", new { customerId = "ann", price = "basic", provider = "sandbox" });
        var url = bought["checkout.url"];
        Assert.Contains("$28.00", (await api.As(null).Get(url)).Text);
        (await api.Post($"invoices/{bought["latestInvoice.id"]}/checkout", new { provider = "sandbox" })).Has(new { url });

        Assert.Contains("declined", (await api.SubmitForm(url, "outcome", "decline")).Text);
        (await api.Check("ann", "seats")).Has(new { allowed = false, reason = "unpaid" });

        await Steps.AtOnce(5, async _ => (await api.SubmitForm(url, "outcome", "succeed")).Succeeded());
        await api.SubmitForm(url, "outcome", "decline");
        (await api.Subscription(bought.Id)).Has(new { status = "active", checkout = (object?)null });
        Assert.Single(await api.List("payments")).Has(new { status = "succeeded", amount = 2800, provider = "sandbox" });
        (await api.Get("customers/ann")).Has(new { paymentMethod = new { provider = "sandbox" }, totalSpent = new[] { new { amount = 2800, currency = "USD" } } });
    }

    [Fact]
    public async Task A_pay_link_needs_no_key_and_shows_the_customers_text_as_text()
    {
        await using var api = await Service.Start(Catalogs.Shop);
        await api.Put("customers/ann", new { name = "<script>alert(1)</script>" });
        var link = (await api.Subscribe("ann", "basic"))["latestInvoice.payUrl"];

        var page = (await api.As(null).Get(link)).Text;
        Assert.Contains("&lt;script&gt;", page);
        Assert.DoesNotContain("<script>", page);
        Assert.StartsWith("%PDF", (await api.As(null).Get($"{link}?handler=pdf")).Text);
        (await api.As(null).TryGet($"{link[..^2]}--")).Failed(404, "invoice_not_found");

        using var redirect = await api.As(null).SendRaw(HttpMethod.Post, link, new FormUrlEncodedContent([new("provider", "sandbox")]));
        await api.SubmitForm(redirect.Headers.Location!.ToString(), "outcome", "succeed");
        Assert.Contains("Paid on 1 Jan 2027", (await api.As(null).Get(link)).Text);
    }

    [Fact]
    public async Task The_reference_and_the_health_checks_are_public()
    {
        await using var api = await Service.Start();
        var anyone = api.As(null);

        (await anyone.Get("/health/live")).Has(new { status = "healthy" });
        (await anyone.Get("/health/ready")).Has(new { checks = new { database = "healthy", readStore = "healthy" } });
        Assert.Contains("openapi/v1.json", (await anyone.Get("/docs/")).Text);

        var document = await anyone.Get("/openapi/v1.json");
        document.At("paths./api/v1/subscriptions.post").Has(new { operationId = "createSubscription", parameters = new[] { new { name = "Idempotency-Key" } } });
        document.At("components.schemas.Invoice.properties").Has(new { issuedAt = new { type = "string", format = "date-time" }, currency = new { type = "string" } });
    }
}
