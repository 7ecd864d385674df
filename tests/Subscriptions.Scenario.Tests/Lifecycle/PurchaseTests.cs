namespace Subscriptions.Scenario.Tests.Lifecycle;

public sealed class PurchaseTests
{
    [Fact]
    public async Task A_free_price_is_active_at_once_and_never_invoiced()
    {
        await using var api = await Catalogs.StartShop();
        var free = (await api.Subscribe("ann", "free")).Has(new { status = "active", latestInvoice = (object?)null });
        (await api.TryPost("subscriptions", new { customerId = "ann", price = "free" })).Refused("already_subscribed");

        await api.MoveTo("2027-06-15");
        (await api.Subscription(free.Id)).Has(new { status = "active", currentPeriodEnd = "2027-07-01T00:00:00Z" });
        Assert.Empty(await api.Invoices("ann"));

        var paid = await api.Subscribe("ann", "basic");
        (await api.Check("ann", "seats")).Has(new { limit = 1 });
        await api.PayLatest(paid.Id);
        (await api.Check("ann", "seats")).Has(new { limit = 10 });
        Assert.Equal("replaced", (await api.History(free.Id))[^1]);
    }

    [Fact]
    public async Task A_trial_ends_on_the_customers_wall_clock_with_no_grace_and_is_given_once()
    {
        await using var api = await Catalogs.StartShop("2026-03-02T07:30:00Z", timeZone: "America/Los_Angeles");
        var trial = (await api.Subscribe("ann", "trial")).Has(new { currentPeriodEnd = "2026-04-01T06:30:00Z" });

        await api.MoveTo("2026-04-01T06:30:00Z");

        (await api.Subscription(trial.Id)).Has(new { status = "expired" });
        (await api.TryPost("subscriptions", new { customerId = "ann", price = "trial-then-basic" })).Refused("trial_already_used");
        (await api.Get("customers/ann/eligibility/trial")).Has(new { allowed = false, reason = "trial_already_used" });
        Assert.DoesNotContain((await api.Get("plans?customerId=ann")).Data.SelectMany(plan => plan.Items("prices")), price => price["trial"] == "true");
    }

    [Fact]
    public async Task A_trial_moves_to_its_then_price_with_a_card_and_waits_for_payment_without()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        await api.AddCustomer("cy");
        await api.SetCard("ann");
        var ann = (await api.Subscribe("ann", "trial-then-basic", coupon: "WELCOME")).Id;
        var bob = (await api.Subscribe("bob", "trial-then-basic")).Id;
        var cy = (await api.Subscribe("cy", "trial-then-basic", autoRenew: false)).Id;

        await api.MoveTo("2027-01-17");

        (await api.Subscription(ann)).Has(new { status = "active", price = "basic", currentPeriodStart = "2027-01-15T00:00:00Z", latestInvoice = new { total = 2240 } });
        (await api.Subscription(cy)).Has(new { status = "expired", latestInvoice = (object?)null });
        (await api.Check("bob", "seats")).Has(new { reason = "unpaid" });
        (await api.PayLatest(bob)).Has(new { status = "active", currentPeriodStart = "2027-01-17T00:00:00Z", currentPeriodEnd = "2027-02-17T00:00:00Z" });
    }

    [Fact]
    public async Task An_unpaid_purchase_is_voided_by_a_second_one_or_after_seven_days()
    {
        await using var api = await Catalogs.StartShop();
        var first = await api.Subscribe("ann", "basic");
        var second = await api.Subscribe("ann", "pro");
        (await api.Subscription(first.Id)).Has(new { status = "canceled", latestInvoice = new { status = "void", amountDue = 0 } });

        await api.MoveTo("2027-01-07T23:59:59Z", runJobs: false);
        (await api.Subscription(second.Id)).Has(new { status = "unpaid" });
        await api.MoveTo("2027-01-08", runJobs: false);
        (await api.Subscription(second.Id)).Has(new { status = "expired", latestInvoice = new { status = "void" } });
        (await api.Get($"invoices/{second["latestInvoice.id"]}")).Has(new { status = "void", payUrl = (string?)null });
        (await api.TryPost($"invoices/{second["latestInvoice.id"]}/checkout", new { provider = "sandbox" })).Refused("invoice_void");
    }

    [Fact]
    public async Task Eligibility_gives_the_reason_that_the_purchase_would_be_refused_with()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("van", type: "driver");
        (await api.Get("customers/ann/eligibility/basic")).Has(new { allowed = true, reason = "ok" });
        await api.Buy("ann", "basic");

        foreach (var (customerId, price, reason) in new[] { ("ann", "pro", "already_subscribed"), ("van", "max", "customer_type_not_allowed") })
        {
            (await api.Get($"customers/{customerId}/eligibility/{price}")).Has(new { allowed = false, reason });
            (await api.TryPost("subscriptions", new { customerId, price })).Refused(reason);
        }

        Assert.DoesNotContain((await api.Get("plans?customerId=van")).Data, plan => plan["key"] == "max");
    }

    [Fact]
    public async Task Parallel_purchases_and_payments_leave_one_live_subscription_and_one_payment()
    {
        await using var api = await Catalogs.StartShop();
        await Steps.AtOnce(10, _ => api.Subscribe("ann", "basic"));
        var invoice = Assert.Single(await api.List("subscriptions?status=unpaid"))["latestInvoiceId"];

        var payments = await Steps.AtOnce(10, i => api.TryPost($"invoices/{invoice}/payments", new { method = "cash", reference = $"till-{i}" }));

        Assert.All(payments.Except([Assert.Single(payments, payment => payment.Status == 201)]), payment => payment.Refused("invoice_already_paid"));
        Assert.Single(await api.List("subscriptions?status=active"));
    }

    [Fact]
    public async Task A_late_payment_starts_the_period_from_then_or_else_goes_to_the_balance_with_an_alert()
    {
        await using var api = await Catalogs.StartShop();
        var first = await api.Subscribe("ann", "basic");
        var second = await api.Subscribe("ann", "pro");
        await api.MoveTo("2027-01-20");

        await api.Pay(second["latestInvoice.id"]);
        (await api.Subscription(second.Id)).Has(new { status = "active", currentPeriodStart = "2027-01-20T00:00:00Z", endedAt = (string?)null, latestInvoice = new { status = "paid" } });

        var late = await api.Pay(first["latestInvoice.id"]);
        (await api.TryPost($"invoices/{first["latestInvoice.id"]}/payments", new { method = "bank_transfer", reference = "wire-1" })).Refused("payment_already_recorded");
        Assert.Equal(2800, await api.Balance("ann"));
        var alert = Assert.Single(await api.List("alerts?acknowledged=false")).Has(new { kind = "payment_unapplied", subject = late.Id });
        await api.Post($"alerts/{alert.Id}/acknowledge");
        Assert.Empty(await api.List("alerts?acknowledged=false&kind=payment_unapplied"));

        await api.MoveTo("2027-02-20");
        (await api.Subscription(second.Id)).Has(new { latestInvoice = new { total = 5600, balanceApplied = 2800, amountDue = 2800 } });
        await api.MoveTo("2027-02-23");
        Assert.Equal(2800, await api.Balance("ann"));
    }
}
