namespace Subscriptions.Scenario.Tests.Lifecycle;

public sealed class PlanChangeTests
{
    [Fact]
    public async Task Prorating_bills_the_difference_when_paid_keeps_the_anchor_and_equals_its_preview()
    {
        await using var api = await Catalogs.StartShop("2027-01-31");
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-14T15:00:00Z");

        var preview = (await api.Post($"subscriptions/{id}/change?dryRun=true", new { price = "pro" }))
            .Has(new { number = (string?)null, total = 1400, amountDue = 1400, lines = new[] { new { amount = 2800 }, new { amount = -1400 } } });
        Assert.Single(await api.Invoices("ann"));

        var changed = (await api.Change(id, "pro")).Has(new { plan = "basic", pendingChange = new { price = "pro" } });
        Assert.Equal(preview["lines"], changed["latestInvoice.lines"]);
        (await api.Check("ann", "export")).Has(new { allowed = false });
        (await api.PayLatest(id)).Has(new { plan = "pro", currentPeriodEnd = "2027-02-28T00:00:00Z", pendingChange = (object?)null });

        await api.SetCard("ann");
        await api.MoveTo("2027-03-31");
        Assert.Equal(["2027-01-31 2800 paid", "2027-02-14 1400 paid", "2027-02-28 5600 paid", "2027-03-31 5600 paid"], await api.Invoices("ann"));
    }

    [Fact]
    public async Task A_second_change_credits_what_the_first_one_bought()
    {
        await using var api = await Catalogs.StartShop("2027-02-01");
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-15");
        (await api.Change(id, "pro")).Has(new { plan = "pro" });

        await api.MoveTo("2027-02-22");

        (await api.Change(id, "max")).Has(new { latestInvoice = new { total = 700, lines = new[] { new { amount = 2100 }, new { amount = -1400 } } } });
    }

    [Fact]
    public async Task Yearly_plans_of_60_80_and_100_on_one_day_cost_60_20_and_20_and_a_surplus_goes_to_the_balance()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic-yearly");
        await api.Change(id, "pro-yearly");
        await api.Change(id, "max-yearly");

        (await api.Change(id, "basic-yearly", when: "now")).Has(new { plan = "basic", latestInvoice = new { total = -4000, amountDue = 0, status = "paid" } });
        Assert.Equal(4000, await api.Balance("ann"));

        await api.MoveTo("2028-01-01");
        Assert.Equal([6000, 2000, 2000, 2000], (await api.List("payments")).Select(payment => payment.Long("amount")));
        Assert.Equal(["invoice_surplus 4000", "applied_to_invoice 0"], (await api.List("customers/ann/balance/entries")).Select(e => $"{e["reason"]} {e["balanceAfter"]}"));
    }

    [Fact]
    public async Task A_downgrade_waits_for_the_end_and_there_is_one_scheduled_change_at_most()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "max");

        (await api.Change(id, "pro")).Has(new { plan = "max", scheduledChange = new { price = "pro", at = "2027-02-01T00:00:00Z" } });
        (await api.TryPost($"subscriptions/{id}/renew")).Refused("change_scheduled");
        (await api.Delete($"subscriptions/{id}/change")).Has(new { scheduledChange = (object?)null });
        (await api.Send(HttpMethod.Delete, $"subscriptions/{id}/change")).Refused("no_change_pending");
        await api.Change(id, "pro");
        var preview = await api.Post($"subscriptions/{id}/change?dryRun=true", new { price = "basic" });
        await api.Change(id, "basic");

        await api.MoveTo("2027-02-01");
        var renewed = (await api.Subscription(id)).Has(new { plan = "basic", status = "grace_period", scheduledChange = (object?)null, latestInvoice = new { total = 2800 } });
        Assert.Equal(preview["lines"], renewed["latestInvoice.lines"]);
    }

    [Fact]
    public async Task A_scheduled_upgrade_takes_effect_when_its_renewal_is_paid()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        await api.Change(id, "pro-yearly", when: "period_end");

        await api.MoveTo("2027-02-02");

        (await api.Subscription(id)).Has(new { plan = "basic", status = "grace_period" });
        (await api.PayLatest(id)).Has(new { plan = "pro", currentPeriodStart = "2027-02-01T00:00:00Z", currentPeriodEnd = "2028-02-01T00:00:00Z" });
    }

    [Fact]
    public async Task A_downgrade_to_free_ends_the_invoices()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        (await api.Post($"subscriptions/{id}/change?dryRun=true", new { price = "free" })).Has(new { total = 0 });
        await api.Change(id, "free");

        await api.MoveTo("2027-04-01");

        (await api.Subscription(id)).Has(new { plan = "free", status = "active", currentPeriodEnd = "2027-05-01T00:00:00Z" });
        Assert.Single(await api.Invoices("ann"));
    }

    [Fact]
    public async Task Another_period_length_restarts_and_the_credit_is_after_discount_with_its_tax()
    {
        await using var api = await Catalogs.StartShop("2027-02-01", country: "IN");
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic", coupon: "WELCOME");
        await api.MoveTo("2027-02-15");

        (await api.Change(id, "basic-yearly")).Has(new
        {
            currentPeriodStart = "2027-02-15T00:00:00Z",
            currentPeriodEnd = "2028-02-15T00:00:00Z",
            latestInvoice = new { total = 5758, lines = new[] { new { amount = 6000, tax = 1080 }, new { amount = -1120, tax = -202 } } },
        });
    }

    [Fact]
    public async Task A_lasting_coupon_follows_a_change_and_refunded_money_is_not_credited_again()
    {
        await using var api = await Catalogs.StartShop("2027-02-01");
        var id = await api.Buy("ann", "basic", coupon: "HALF");
        await api.Post($"invoices/{(await api.Subscription(id))["latestInvoiceId"]}/refunds", new { amount = 400 });
        await api.MoveTo("2027-02-15");

        (await api.Change(id, "pro")).Has(new { latestInvoice = new { total = 900, lines = new[] { new { amount = 2800, discount = 1400 }, new { amount = -500, discount = 0 } } } });
    }

    [Fact]
    public async Task An_unpaid_change_lapses_and_money_for_it_afterwards_goes_to_the_balance()
    {
        await using var api = await Catalogs.StartShop("2027-02-01");
        var id = await api.Buy("ann", "basic");
        var invoice = (await api.Change(id, "pro"))["latestInvoice.id"];

        await api.MoveTo("2027-02-08");
        await api.Pay(invoice);

        (await api.Subscription(id)).Has(new { plan = "basic", status = "active", latestInvoice = new { status = "void" } });
        Assert.Equal(2800, await api.Balance("ann"));
    }

    [Fact]
    public async Task A_change_in_grace_buys_the_overdue_period_at_the_other_price()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "pro");
        await api.MoveTo("2027-02-02");

        await api.Change(id, "basic");

        (await api.PayLatest(id)).Has(new { plan = "basic", status = "active", currentPeriodStart = "2027-02-01T00:00:00Z" });
        Assert.Equal(["2027-01-01 5600 paid", "2027-02-01 5600 void", "2027-02-02 2800 paid"], await api.Invoices("ann"));
    }

    [Fact]
    public async Task A_refused_change_says_why_and_leaves_the_earlier_one_standing()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        var before = (await api.Change(id, "pro")).Text;

        foreach (var (price, code) in new[] { ("basic", "same_price"), ("extra", "different_product"), ("basic-jpy", "currency_mismatch"), ("trial", "trial_not_available") })
        {
            (await api.TryPost($"subscriptions/{id}/change", new { price })).Refused(code);
            (await api.TryPost($"subscriptions/{id}/change?dryRun=true", new { price })).Refused(code);
        }

        Assert.Equal(before, (await api.Subscription(id)).Text);
    }
}
