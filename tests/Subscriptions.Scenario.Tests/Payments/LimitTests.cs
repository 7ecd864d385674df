namespace Subscriptions.Scenario.Tests.Payments;

public sealed class LimitTests
{
    [Fact]
    public async Task New_payment_operations_are_limited_for_each_customer_and_repeats_are_free()
    {
        await using var till = await Till.AtCheckout("razorpay", settings: new() { ["Payments:OperationsPerHour"] = "2" });
        for (var repeat = 0; repeat < 5; repeat++)
            (await till.TryCheckout()).Succeeded();

        await till.Api.MoveTo("2027-01-01T00:10:00Z");
        await till.Subscribe("basic");
        (await till.TrySubscribe("basic")).Failed(429, "too_many_payment_operations").Has(new { retryAfterSeconds = 3000 });
        (await till.TryCheckout()).Succeeded();

        await till.Api.AddCustomer("bob");
        await till.Api.Post("subscriptions", new { customerId = "bob", price = "basic", provider = "razorpay" });
        await till.Api.MoveTo("2027-01-01T01:00:00Z");
        (await till.TrySubscribe("basic")).Succeeded();
    }

    [Fact]
    public async Task The_limit_holds_across_processes()
    {
        Servers.RequireSql();
        await using var stores = new TestStores(useServers: true);
        await using var till = await Till.Open("stripe", new() { ["Payments:OperationsPerHour"] = "5" }, stores: stores);
        var settings = till.Provider.Settings;
        settings["Payments:OperationsPerHour"] = "5";
        await using var second = await Service.Start(new ServiceOptions { Stores = stores, Settings = settings });

        Service[] both = [till.Api, second];
        var replies = await Steps.AtOnce(16, index => both[index % 2].TryPost("customers/ann/billing-portal", new { provider = "stripe", returnUrl = both[index % 2].Address }));

        Assert.Equal((5, 11), (replies.Count(reply => reply.Status == 200), replies.Count(reply => reply.Status == 429)));
    }

    [Theory, InlineData("stripe"), InlineData("razorpay")]
    public async Task Many_declines_in_one_checkout_block_new_attempts_and_raise_one_alert(string provider)
    {
        await using var till = await Till.AtCheckout(provider, settings: new() { ["Payments:DeclinesPerHour"] = "3" });
        await till.Hear([.. till.Provider.Decline(till.Reference), .. till.Provider.Decline(till.Reference)]);
        await till.Api.Post($"provider-events/{(await till.Api.List("provider-events"))[0].Id}/replay");
        Assert.Equal(["payment_failed"], await till.Each("alerts", "kind"));

        await till.Hear([.. till.Provider.Decline(till.Reference), .. till.Provider.Decline(till.Reference)]);

        (await till.TryCheckout()).Failed(429, "too_many_declines");
        Assert.Single((await till.Api.List("alerts")).Skip(1)).Has(new { kind = "suspected_fraud", customerId = "ann" });
        await till.Api.MoveTo("2027-01-01T01:00:00Z");
        (await till.TryCheckout()).Succeeded();
    }

    [Fact]
    public async Task Declines_block_charges_on_request_but_never_a_scheduled_retry()
    {
        await using var till = await Till.Paid("stripe", settings: new() { ["Payments:DeclinesPerHour"] = "2" });
        till.Stripe.DeclinesWith = ("card_declined", "insufficient_funds");
        await till.Api.MoveTo("2027-02-01T23:30:00Z");
        var charge = $"invoices/{(await till.Subscription())["latestInvoice.id"]}/charge";
        await till.Api.Post(charge);
        await till.Api.Post($"subscriptions/{till.Purchase.Id}/renew");

        (await till.Api.TryPost(charge)).Failed(429, "too_many_declines");
        (await till.Api.TryPost($"subscriptions/{till.Purchase.Id}/renew")).Failed(429, "too_many_declines");

        till.Stripe.DeclinesWith = null;
        await till.Api.MoveTo("2027-02-02");
        (await till.Subscription()).Has(new { status = "active" });
    }

    [Fact]
    public async Task One_mailbox_gets_only_so_many_trials_however_it_is_spelt()
    {
        await using var api = await Service.Start(new ServiceOptions { Catalog = Till.Catalog, Settings = new() { ["Payments:TrialsPerEmail"] = "2" } });

        var replies = await Steps.AtOnce(6, async index =>
        {
            await api.Put($"customers/c{index}", new { name = "Eve", email = $"{(index % 2 == 0 ? "eve" : "Eve")}+{index}@example.com" });
            return await api.TryPost("subscriptions", new { customerId = $"c{index}", price = "trial" });
        });

        Assert.Equal(4, replies.Where(reply => reply.Status != 201).Select(reply => reply.Refused("too_many_trials")).Count());
        Assert.Single(await api.List("alerts")).Has(new { kind = "suspected_fraud" });

        await api.Put("catalog", Till.Catalog.Replace("\"name\": \"App\",", "\"name\": \"App\", \"signupPrice\": \"trial\",", StringComparison.Ordinal));
        await api.Put("customers/again", new { name = "Eve", email = "eve@example.com" });
        await api.AddCustomer("ann");
        Assert.Empty(await api.List("subscriptions?customerId=again"));
        Assert.Single(await api.List("subscriptions?customerId=ann"));
    }
}
