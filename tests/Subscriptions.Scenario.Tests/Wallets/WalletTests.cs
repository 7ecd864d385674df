namespace Subscriptions.Scenario.Tests.Wallets;

public sealed class WalletTests
{
    [Fact]
    public async Task Twenty_parallel_spends_of_5_from_50_admit_ten()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        (await api.Wallet("ann")).Has(new { balance = 0, held = 0, lots = Array.Empty<object>() });
        await api.Grant("ann", 50);

        var answers = await Steps.AtOnce(20, _ => api.TrySpend("ann", 5));

        Assert.Equal(Enumerable.Range(0, 10).Select(n => n * 5m), answers.Where(answer => answer.Status == 201).Select(entry => entry.Number("balanceAfter")).Order());
        answers.First(answer => answer.Status != 201).Refused("insufficient_credits").Has(new { balance = 0, needed = 5 });
        Assert.Single(await api.List("events?type=wallet.low_balance")).Has(new { data = new { balance = 0, lowBalance = 5 } });
    }

    [Fact]
    public async Task Expiry_takes_what_is_left_of_that_lot_alone_job_or_no_job()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        await api.Grant("ann", 100);
        await api.Grant("ann", 30, expiresAt: "2027-01-10");
        await api.Spend("ann", 10);

        await api.MoveTo("2027-01-09T23:59:59Z");
        (await api.Wallet("ann")).Has(new { balance = 120, lots = new[] { new { remaining = 20 }, new { remaining = 100 } } });
        Assert.Single(await api.List("events?type=wallet.credits_expiring")).Has(new { createdAt = "2027-01-07T00:00:00Z", data = new { credits = 20 } });

        await api.MoveTo("2027-01-10", runJobs: false);
        (await api.Wallet("ann")).Has(new { balance = 100, lots = new[] { new { remaining = 100 } } });
        (await api.TrySpend("ann", 100.01m)).Refused("insufficient_credits").Has(new { balance = 100 });

        await api.MoveTo("2027-01-11");
        Assert.Equal(["purchase 100 100", "purchase 30 130", "usage -10 120", "deduction -20 100"], await api.Ledger("ann"));
    }

    [Fact]
    public async Task A_refund_returns_to_its_lots_once_and_what_returns_to_an_expired_one_expires_at_once()
    {
        await using var api = await WalletSteps.StartMobility("ann", "bob");
        var grant = await api.Grant("ann", 10, expiresAt: "2027-01-05");
        await api.Grant("ann", 10, expiresAt: "2027-02-01");
        var spend = new { transactionId = (await api.Spend("ann", 12.5m)).Id };
        await api.MoveTo("2027-01-06");

        (await api.TryPost("customers/bob/wallet/refunds", spend)).Failed(404, "transaction_not_found");
        (await api.TryPost("customers/ann/wallet/refunds", new { transactionId = grant.Id })).Refused("not_a_spend");
        var answers = await Steps.AtOnce(5, _ => api.TryPost("customers/ann/wallet/refunds", spend));

        Assert.All(answers.Except([Assert.Single(answers, answer => answer.Status == 201)]), answer => answer.Refused("already_refunded"));
        Assert.Equal(["usage -12.5 7.5", "refund 12.5 20", "deduction -10 10"], (await api.Ledger("ann"))[2..]);
    }

    [Fact]
    public async Task A_hold_is_captured_for_that_much_or_less_released_or_lapses()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        await api.Grant("ann", 20);
        const string Holds = "customers/ann/wallet/holds";
        var ride = await api.Post(Holds, new { action = "ride_hailing", distanceKm = 9, reference = "ride-1" });
        var (released, lapsing) = (await api.Post(Holds, new { credits = 5 }), await api.Post(Holds, new { credits = 10, expiresInMinutes = 30 }));
        (await api.Wallet("ann")).Has(new { balance = 0.5, held = 19.5 });
        (await api.TrySpend("ann", 1)).Refused("insufficient_credits");

        (await api.TryPost($"{Holds}/{ride.Id}/capture", new { credits = 4.51 })).Refused("exceeds_hold");
        (await api.Post($"{Holds}/{ride.Id}/capture", new { action = "ride_hailing", distanceKm = 7.3 })).Has(new { amount = -3.65, reference = "ride-1", rule = "short-ride" });
        (await api.TryPost($"{Holds}/{ride.Id}/release")).Refused("hold_captured");
        (await api.Post($"{Holds}/{released.Id}/release")).Has(new { status = "released" });

        await api.MoveTo("2027-01-01T00:30:00Z", runJobs: false);
        (await api.Wallet("ann")).Has(new { balance = 16.35, held = 0 });
        (await api.Get($"{Holds}/{lapsing.Id}")).Has(new { status = "lapsed" });
        (await api.TryPost($"{Holds}/{lapsing.Id}/capture")).Refused("hold_lapsed");
    }

    [Fact]
    public async Task An_amount_that_is_zero_negative_too_precise_or_too_large_is_a_400()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        await api.Grant("ann", 10);

        foreach (var credits in new[] { "0", "-1", "1.005", "1e10", "1e40", "\"1\"" })
        {
            foreach (var route in new[] { "grants", "spends", "holds" })
                (await api.TryPost($"customers/ann/wallet/{route}", $$"""{"credits": {{credits}}}""")).Invalid("credits");
        }

        (await api.TryPost("customers/ann/wallet/spends", new { credits = 1, action = "delivery" })).Invalid("either credits or action");
        (await api.TryPost("customers/ann/wallet/grants", new { credits = 1, expiresAt = "2027-01-01T00:00:00Z" })).Invalid("expiresAt");
        (await api.TryPost("customers/ann/wallet/deductions", new { credits = 1 })).Invalid("reason");
        (await api.Post("customers/ann/wallet/deductions", new { credits = 1.25, reason = "Granted twice" })).Has(new { type = "deduction", balanceAfter = 8.75, reason = "Granted twice" });
    }

    [Fact]
    public async Task The_most_specific_rule_prices_an_action_and_rules_that_tie_are_refused()
    {
        await using var api = await WalletSteps.StartMobility("ann");
        await api.AddCustomer("shop", type: "merchant");
        Task<Reply> Quote(string customer, object action) => api.TryPost($"customers/{customer}/wallet/quotes", action);

        (await Quote("ann", new { action = "ride_hailing", distanceKm = 7.3 })).Has(new { credits = 3.65, rule = "short-ride", affordable = false });
        (await Quote("ann", new { action = "ride_hailing", distanceKm = 10 })).Has(new { credits = 4, rule = "long-ride" });
        (await Quote("ann", new { action = "ride_hailing", distanceKm = 0.01 })).Has(new { credits = 0.01 });
        (await Quote("ann", new { action = "delivery" })).Has(new { credits = 5 });
        (await Quote("shop", new { action = "delivery" })).Has(new { credits = 2.75 });
        (await Quote("ann", new { action = "order", price = 1999, module = "grocery" })).Has(new { rule = "small-order" });
        (await Quote("ann", new { action = "order", price = 2000, module = "grocery" })).Has(new { rule = "large-grocery-order" });
        (await Quote("ann", new { action = "accept_job" })).Refused("no_matching_rule");

        (await api.TryPost("catalog/credit-rules", new { key = "mid", action = "ride_hailing", by = "distance_km", min = 9, max = 12, credits = 1 })).Invalid("'short-ride' and 'mid' overlap");
        await api.Put("catalog/credit-rules/parcel", new { key = "parcel", action = "delivery", credits = 6 });
        await api.Delete("catalog/credit-rules/merchant-parcel");
        (await Quote("shop", new { action = "delivery" })).Has(new { credits = 6 });
    }

    [Fact]
    public async Task Members_draw_on_the_shared_lot_alone_within_their_cap_and_the_entry_names_who_spent()
    {
        await using var api = await WalletSteps.StartMobility("mum", "kid");
        var family = await api.Buy("mum", "family-30");
        await api.Grant("mum", 1000);
        await api.Grant("kid", 4);
        await api.Post($"subscriptions/{family}/members", new { customerId = "kid", spendingCap = 20 });
        (await api.Wallet("kid")).Has(new { balance = 24 });

        var spend = (await api.Spend("kid", 22)).Has(new { amount = -22, balanceAfter = 2, spentBy = "kid" });
        (await api.TrySpend("kid", 3)).Refused("insufficient_credits");
        Assert.Single(await api.List("customers/mum/wallet/transactions?spentBy=kid")).Has(new { amount = -20, balanceAfter = 1180 });
        Assert.Single(await api.List($"credit-lots?subscriptionId={family}")).Has(new { remaining = 180, spending = new[] { new { customerId = "kid", credits = 20 } } });

        await api.Delete($"subscriptions/{family}/members/kid");
        (await api.Post("customers/kid/wallet/refunds", new { transactionId = spend.Id })).Has(new { amount = 22, balanceAfter = 4 });
        (await api.Wallet("mum")).Has(new { balance = 1200 });
    }

    [Fact]
    public async Task Members_of_each_other_s_pools_spending_in_parallel_never_overdraw_or_deadlock()
    {
        await using var api = await WalletSteps.StartMobility("ann", "bob", "cy");
        foreach (var (owner, other) in new[] { ("ann", "bob"), ("bob", "ann") })
        {
            var pool = await api.Buy(owner, "family-30");
            await api.Post($"subscriptions/{pool}/members", new { customerId = other });
            await api.Post($"subscriptions/{pool}/members", new { customerId = "cy" });
        }

        string[] spenders = ["ann", "bob", "cy"];
        var answers = await Steps.AtOnce(75, i => api.TrySpend(spenders[i % 3], 7));

        Assert.Equal(57, answers.Count(answer => answer.Status == 201));
        Assert.All(answers.Where(answer => answer.Status != 201), answer => answer.Refused("insufficient_credits"));
        Assert.Equal(1, (await api.List("wallet-transactions")).Sum(entry => entry.Number("amount")));
    }
}
