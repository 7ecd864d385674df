namespace Subscriptions.Scenario.Tests.Requests;

public sealed class IdempotencyTests
{
    [Fact]
    public async Task Concurrent_repeats_get_the_first_answer_and_count_once()
    {
        await using var api = await Catalogs.StartShop();

        var purchases = await Steps.AtOnce(10, _ => api.Post("subscriptions", new { customerId = "ann", price = "basic", provider = "sandbox" }, "buy"));
        Assert.Single(purchases.Select(answer => (answer.Status, answer.Text)).Distinct());
        Assert.Single(await api.List("payments"));

        await api.PayLatest(Assert.Single(await api.List("subscriptions")).Id);
        var consumes = await Steps.AtOnce(10, _ => api.Post("customers/ann/entitlements/seats/consume", new { quantity = 3 }, "use"));
        Assert.All(consumes, answer => answer.Has(new { used = 3 }));
        (await api.Check("ann", "seats")).Has(new { used = 3 });

        await api.Restart();
        Assert.Equal(purchases[0].Text, (await api.Post("subscriptions", new { price = "basic", provider = "sandbox", customerId = "ann" }, "buy")).Text);
    }

    [Fact]
    public async Task A_key_belongs_to_one_request_of_one_caller()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic");
        const string Consume = "customers/ann/entitlements/seats/consume";
        await api.Post(Consume, new { quantity = 1 }, "k");

        (await api.TryPost(Consume, new { quantity = 2 }, "k")).Refused("idempotency_key_reused");
        (await api.TryPost("customers/ann/entitlements/seats/release", new { quantity = 1 }, "k")).Refused("idempotency_key_reused");
        (await api.TryPost("sandbox/clock", new { now = "2027-01-02T00:00:00Z" }, "k")).Refused("idempotency_key_reused");
        (await (await api.AsRole("app")).Post(Consume, new { quantity = 1 }, "k")).Has(new { used = 2 });
        (await api.TryPost(Consume, new { quantity = 1 }, new string('k', 256))).Invalid("Idempotency-Key");
    }

    [Fact]
    public async Task A_refusal_is_an_answer_too_but_bad_input_does_not_use_the_key_up()
    {
        await using var api = await Catalogs.StartShop();
        const string Consume = "customers/ann/entitlements/seats/consume";
        var first = (await api.TryPost(Consume, new { quantity = 1 }, "early")).Refused("no_subscription");
        await api.Buy("ann", "basic");

        Assert.Equal(first.Text, (await api.TryPost(Consume, new { quantity = 1 }, "early")).Text);
        (await api.TryPost(Consume, new { quantity = -1 }, "typo")).Invalid("quantity");
        (await api.Post(Consume, new { quantity = 1 }, "typo")).Has(new { used = 1 });
    }

    [Fact]
    public async Task A_repeated_move_of_the_clock_gets_its_first_answer()
    {
        await using var api = await Service.Start();
        var move = new { now = "2027-01-05T00:00:00Z" };
        await api.Post("sandbox/clock", move, "move");
        await api.MoveTo("2027-02-01");

        (await api.Post("sandbox/clock", move, "move")).Has(move);
        (await api.TryPost("sandbox/clock", move)).Refused("clock_cannot_go_back");
    }
}
