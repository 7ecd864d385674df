namespace Subscriptions.Scenario.Tests.Lifecycle;

public sealed class RenewalTests
{
    [Fact]
    public async Task Renewals_keep_the_month_end_anchor_and_a_good_card_never_sees_grace()
    {
        await using var api = await Catalogs.StartShop("2026-01-31");
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic-strict");

        await api.MoveTo("2026-05-30");

        Assert.Equal(["2026-01-31 2800 paid", "2026-02-28 2800 paid", "2026-03-31 2800 paid", "2026-04-30 2800 paid"], await api.Invoices("ann"));
        Assert.DoesNotContain("grace_started", await api.History(id));
        (await api.Subscription(id)).Has(new { status = "active", currentPeriodEnd = "2026-05-31T00:00:00Z" });
    }

    [Fact]
    public async Task A_failed_charge_is_retried_in_grace_and_the_new_period_starts_at_the_old_end()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        await api.SetCard("ann", "declines");

        await api.MoveTo("2027-02-02T12:00:00Z");
        (await api.Subscription(id)).Has(new { status = "grace_period", graceEndsAt = "2027-02-04T00:00:00Z", latestInvoice = new { failedCharges = 2, nextChargeAt = "2027-02-03T00:00:00Z" } });
        (await api.Check("ann", "seats")).Has(new { allowed = true });

        await api.SetCard("ann", "succeeds");
        await api.MoveTo("2027-02-10");
        (await api.Subscription(id)).Has(new { status = "active", currentPeriodStart = "2027-02-01T00:00:00Z", currentPeriodEnd = "2027-03-01T00:00:00Z", graceEndsAt = (string?)null });
        Assert.Equal(["failed", "failed", "succeeded"], (await api.List("payments?provider=sandbox")).Select(payment => payment["status"]));
        Assert.Equal("recovered", (await api.History(id))[^1]);
    }

    [Fact]
    public async Task Grace_that_an_admin_extends_lasts_for_that_episode_and_then_the_invoice_is_voided()
    {
        await using var api = await Catalogs.StartShop("2027-03-01");
        var id = await api.Buy("ann", "basic");

        await api.MoveTo("2027-04-02");
        Assert.StartsWith(api.Address.ToString(), (await api.Subscription(id))["latestInvoice.payUrl"]);
        (await api.Post($"subscriptions/{id}/grace", new { addDays = 7 })).Has(new { graceEndsAt = "2027-04-11T00:00:00Z" });
        (await api.Post($"subscriptions/{id}/grace", new { addDays = 1 })).Has(new { graceEndsAt = "2027-04-12T00:00:00Z" });
        (await api.Post($"subscriptions/{id}/grace", new { setDays = 14 })).Has(new { graceEndsAt = "2027-04-18T00:00:00Z" });
        await api.MoveTo("2027-04-17");
        (await api.PayLatest(id)).Has(new { currentPeriodEnd = "2027-05-01T00:00:00Z", adminGraceDays = 0 });

        await api.MoveTo("2027-05-03T23:59:59Z");
        (await api.Check("ann", "seats")).Has(new { allowed = true });
        await api.MoveTo("2027-05-04");
        (await api.Subscription(id)).Has(new { status = "expired", latestInvoice = new { status = "void" } });
        (await api.TryPost($"subscriptions/{id}/grace", new { addDays = 1 })).Refused("subscription_ended");
    }

    [Fact]
    public async Task Setting_grace_to_less_than_has_passed_ends_it_now()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        await api.Post($"subscriptions/{id}/grace", new { addDays = 10 });
        await api.MoveTo("2027-02-08");

        (await api.Post($"subscriptions/{id}/grace", new { setDays = 0 })).Has(new { status = "expired", endedAt = "2027-02-08T00:00:00Z" });
    }

    [Fact]
    public async Task Renewing_early_extends_from_the_current_end_and_that_period_is_not_billed_again()
    {
        await using var api = await Catalogs.StartShop("2027-01-31");
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-10");

        var invoices = await Steps.AtOnce(5, _ => api.Post($"subscriptions/{id}/renew"));
        Assert.Single(invoices.Select(answer => answer["latestInvoice.id"]).Distinct());
        (await api.PayLatest(id)).Has(new { currentPeriodStart = "2027-01-31T00:00:00Z", currentPeriodEnd = "2027-03-31T00:00:00Z" });

        await api.Post($"subscriptions/{id}/renew");
        await api.MoveTo("2027-04-01");
        (await api.Subscription(id)).Has(new { status = "grace_period", currentPeriodStart = "2027-02-28T00:00:00Z" });
        Assert.Equal(["2027-01-31 2800 paid", "2027-02-10 2800 paid", "2027-02-10 2800 open"], await api.Invoices("ann"));
    }

    [Fact]
    public async Task Without_auto_renewal_nothing_is_invoiced_until_it_is_switched_on()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        var id = await api.Buy("ann", "basic");
        (await api.Post($"subscriptions/{id}/auto-renew", new { autoRenew = false })).Has(new { autoRenew = false });

        await api.MoveTo("2027-02-02");
        Assert.Single(await api.Invoices("ann"));
        (await api.Subscription(id)).Has(new { status = "grace_period" });

        (await api.Post($"subscriptions/{id}/auto-renew", new { autoRenew = true })).Has(new { status = "active", currentPeriodEnd = "2027-03-01T00:00:00Z" });
    }

    [Fact]
    public async Task A_one_time_price_ends_without_grace_or_invoice()
    {
        await using var api = await Catalogs.StartShop();
        (await api.TryPost("subscriptions", new { customerId = "ann", price = "basic-once", autoRenew = true })).Refused("price_not_recurring");
        var id = await api.Buy("ann", "basic-once");

        await api.MoveTo("2027-01-31");

        (await api.Subscription(id)).Has(new { status = "expired", autoRenew = false });
        Assert.Single(await api.Invoices("ann"));
    }

    [Fact]
    public async Task After_an_outage_a_good_card_is_charged_once_and_not_for_the_time_without_access()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        await api.SetCard("ann");
        await api.SetCard("bob", "declines");
        var (ann, bob) = (await api.Buy("ann", "basic"), await api.Buy("bob", "basic"));

        await api.MoveTo("2027-03-20", runJobs: false);
        (await api.Check("ann", "seats")).Has(new { reason = "expired" });
        await api.MoveTo("2027-03-20");

        (await api.Subscription(ann)).Has(new { status = "active", currentPeriodStart = "2027-03-20T00:00:00Z" });
        Assert.Equal(["2027-01-01 2800 paid", "2027-02-01 2800 paid"], await api.Invoices("ann"));
        (await api.Subscription(bob)).Has(new { status = "expired", latestInvoice = new { status = "void" } });
    }

    [Fact]
    public async Task The_forecast_is_what_then_happens()
    {
        await using var api = await Catalogs.StartShop("2027-01-31", country: "IN");
        await api.SetCard("ann");
        var id = await api.Buy("ann", "pro", coupon: "TEN");
        await api.Post("customers/ann/balance/adjustments", new { amount = 6000, currency = "USD", reason = "Goodwill" });
        await api.Change(id, "basic");

        var steps = (await api.Get($"subscriptions/{id}/forecast?steps=3")).Items("steps");
        (await api.Get($"subscriptions/{id}/forecast?assumePaid=false")).At("steps").Has(new[]
        {
            new { at = "2027-02-28T00:00:00Z", status = "active" },
            new { at = "2027-03-31T00:00:00Z", status = "active" },
            new { at = "2027-04-30T00:00:00Z", status = "grace_period" },
            new { at = "2027-05-03T00:00:00Z", status = "expired" },
        });
        await api.MoveTo("2027-04-30");

        static string Summary(Reply invoice) => $"{invoice["issuedAt"][..10]} {invoice["price"]} {invoice["total"]} {invoice["balanceApplied"]}";
        string[] expected = ["2027-02-28 basic 2124 2124", "2027-03-31 basic 3304 3304", "2027-04-30 basic 3304 572"];
        Assert.Equal(expected, steps.Select(step => Summary(step.At("invoices.0"))));
        Assert.Equal(expected, (await api.List("invoices")).Skip(1).Select(Summary));
    }
}
