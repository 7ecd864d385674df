namespace Subscriptions.Scenario.Tests.Payments;

public sealed class StripeManagedTests
{
    private const string January = "2027-01-31T23:59:30Z";
    private const string February = "2027-02-28T23:59:30Z";

    [Fact]
    public async Task Stripe_renews_and_each_of_its_invoices_is_booked_once()
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        (await till.Subscription()).Has(new { status = "active", managedBy = "stripe", currentPeriodEnd = January, providerSubscriptionId = (string?)till.Stripe.Subscription["id"] });
        Assert.Contains("\"total\":2800", (await till.Api.Get($"subscriptions/{till.Purchase.Id}/forecast")).Text, StringComparison.Ordinal);

        await till.Api.MoveTo("2027-02-01T01:00:00Z");
        (await till.Api.Check("ann", "export")).Has(new { allowed = true });
        Assert.Equal(["2027-01-01 2800 paid"], await till.Api.Invoices("ann"));

        var renewal = till.Stripe.EndPeriod();
        await Steps.AtOnce(10, index => till.Post(renewal[index % 2]));
        await till.Drain();

        (await till.Subscription()).Has(new { status = "active", currentPeriodStart = January, currentPeriodEnd = February });
        Assert.Equal(["2027-01-01 2800 paid", "2027-02-01 2800 paid"], await till.Api.Invoices("ann"));
        Assert.Equal(["created", "activated", "period_moved", "renewed"], await till.Api.History(till.Purchase.Id));
        Assert.Equal(["succeeded", "succeeded"], await till.Each("payments", "status"));
        Assert.Equal(2, till.Provider.Taken.Count);
    }

    [Fact]
    public async Task With_every_webhook_lost_the_purchase_the_renewal_and_the_cancellation_are_all_found()
    {
        await using var till = await Till.AtCheckout("stripe", "saas-strict");
        till.Provider.Pay(till.Reference);
        await till.Api.MoveTo("2027-02-01T01:00:00Z");
        till.Stripe.EndPeriod();

        await till.Api.MoveTo("2027-02-03");
        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = February });
        Assert.DoesNotContain("expired", await till.Api.History(till.Purchase.Id));

        till.Stripe.CancelInDashboard();
        await till.Api.MoveTo("2027-02-05");
        (await till.Subscription()).Has(new { status = "canceled", cancellation = new { by = new { kind = "provider" } } });
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_failed_renewal_is_in_grace_until_stripe_collects_it_or_we_end_it_there(bool recovers)
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        await till.Api.MoveTo("2027-02-01T01:00:00Z");
        await till.Hear(till.Stripe.EndPeriod(pays: false));

        var invoice = (await till.Subscription()).Has(new { status = "grace_period", latestInvoice = new { status = "open", failedCharges = 1 } })["latestInvoice.id"];
        Assert.EndsWith("/invoice", (await till.TryCheckout(invoice))["url"], StringComparison.Ordinal);
        (await till.Api.TryPost($"invoices/{invoice}/charge")).Refused("managed_by_provider");
        (await till.Api.TryPost($"invoices/{invoice}/payments", new { method = "cash" })).Refused("managed_by_provider");

        await till.Api.MoveTo("2027-02-04");
        if (recovers)
            await till.Hear(till.Stripe.Collect(pays: true));

        await till.Api.MoveTo("2027-02-10");
        (await till.Subscription()).Has(new { status = recovers ? "active" : "expired", latestInvoice = new { id = invoice, status = recovers ? "paid" : "void" } });
        Assert.Equal(recovers ? "active" : "canceled", (string?)till.Stripe.Subscription["status"]);
        Assert.Equal(recovers ? 2 : 1, till.Provider.Taken.Count);
    }

    [Fact]
    public async Task A_renewal_that_stripe_collects_after_our_wait_has_run_out_brings_the_subscription_back()
    {
        await using var till = await Till.Paid("stripe", "saas-strict");
        await till.Api.MoveTo("2027-02-03");
        (await till.Subscription()).Has(new { status = "expired" });

        await till.Hear(till.Stripe.EndPeriod());

        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = February });
        Assert.Equal("active", (string?)till.Stripe.Subscription["status"]);
    }

    [Fact]
    public async Task Our_cancellations_reach_stripe_through_an_outage_and_an_old_event_does_not_undo_them()
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        till.Provider.FailsWith = 503;
        await Do(till, "cancel");
        till.Provider.FailsWith = null;

        await till.Hear(till.Stripe.StopInPortal(stops: false));
        (await till.Subscription()).Has(new { cancelAt = January });
        Assert.True((bool)till.Stripe.Subscription["cancel_at_period_end"]!);

        await Do(till, "resume");
        Assert.False((bool)till.Stripe.Subscription["cancel_at_period_end"]!);

        await Do(till, "cancel", new { when = "now", unused = "refund" });
        Assert.Equal("canceled", (string?)till.Stripe.Subscription["status"]);
        Assert.Single(till.Provider.Refunded);
    }

    [Fact]
    public async Task Changes_in_stripes_portal_reach_us()
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        await till.Api.MoveTo("2027-01-16");

        await till.Hear(till.Stripe.ChangePriceInPortal("price_pro", proration: 1400).Reverse());
        (await till.Subscription()).Has(new { price = "saas-pro", currentPeriodEnd = January, latestInvoice = new { reason = "plan_change", total = 1400, status = "paid" } });

        var stop = till.Stripe.StopInPortal(stops: true);
        await till.Hear(stop);
        (await till.Subscription()).Has(new { cancelAt = January, cancellation = new { reason = "too_expensive" } });
        await till.Hear(till.Stripe.StopInPortal(stops: false), stop with { Body = stop.Body.Replace(stop.Id, "evt_late", StringComparison.Ordinal) });

        Assert.Equal(["plan_changed", "cancel_scheduled", "cancel_undone"], (await till.Api.History(till.Purchase.Id))[3..]);
        await till.Hear(till.Stripe.ChangePriceInPortal("price_other", proration: 0));
        (await till.Subscription()).Has(new { price = "saas-pro" });
        Assert.Equal(["payment_mismatch"], await till.Each("alerts", "kind"));
    }

    [Theory, InlineData("saas-pro", "price_pro", January), InlineData("saas-yearly", "price_yearly", "2028-01-16T00:00:00Z")]
    public async Task An_upgrade_here_is_charged_once_as_previewed_and_moves_stripes_price(string price, string stripePrice, string end)
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        await till.Api.MoveTo("2027-01-16");
        var preview = await till.Api.Post($"subscriptions/{till.Purchase.Id}/change?dryRun=true", new { price });

        await Do(till, "change", new { price });

        Assert.Equal(["2800 usd", $"{preview["total"]} usd"], till.Provider.Taken);
        Assert.Equal(stripePrice, till.Stripe.PriceId);
        (await till.Subscription()).Has(new { price, managedBy = "stripe", currentPeriodEnd = end });
    }

    [Fact]
    public async Task A_downgrade_is_scheduled_at_stripe_and_gives_way_to_a_cancellation()
    {
        await using var till = await Till.Paid("stripe", "saas-pro");
        await Do(till, "change", new { price = "saas-basic" });
        await Do(till, "cancel");
        Assert.True((bool)till.Stripe.Subscription["cancel_at_period_end"]!);
        await Do(till, "resume");
        await Do(till, "change", new { price = "saas-basic" });
        (await till.Subscription()).Has(new { price = "saas-pro", scheduledChange = new { price = "saas-basic" } });

        await till.Api.MoveTo("2027-02-01T01:00:00Z");
        await till.Hear(till.Stripe.EndPeriod());

        (await till.Subscription()).Has(new { status = "active", price = "saas-basic", scheduledChange = (object?)null, currentPeriodEnd = February });
        Assert.Equal(["5600 usd", "2800 usd"], till.Provider.Taken);
        Assert.Empty(await till.Api.List("alerts"));
    }

    [Theory, InlineData("2027-01-31"), InlineData("2027-02-01")]
    public async Task A_move_to_a_free_plan_stops_stripe_whichever_clock_is_first(string stripeEndsAt)
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        await Do(till, "change", new { price = "saas-free" });

        await till.Api.MoveTo(stripeEndsAt);
        await till.Hear(till.Stripe.EndPeriod());
        await till.Api.MoveTo("2027-02-05");

        (await till.Subscription()).Has(new { status = "active", price = "saas-free", managedBy = (string?)null });
        Assert.Single(till.Provider.Taken);
    }

    [Fact]
    public async Task Canceling_at_stripe_at_once_outranks_a_scheduled_move_to_our_own_billing()
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        await Do(till, "change", new { price = "saas-free" });

        await till.Hear(till.Stripe.CancelInDashboard());

        (await till.Subscription()).Has(new { status = "canceled" });
    }

    [Fact]
    public async Task A_checkout_for_an_invoice_that_was_paid_meanwhile_leaves_no_subscription_at_stripe()
    {
        await using var till = await Till.AtCheckout("stripe", "saas-basic");
        await till.Api.Pay(till.InvoiceId);

        await till.Hear(till.Provider.Pay(till.Reference));

        Assert.Equal("canceled", (string?)till.Stripe.Subscription["status"]);
        (await till.Subscription()).Has(new { status = "active", managedBy = (string?)null });
        Assert.Equal(2800, await till.Api.Balance("ann"));
    }

    [Fact]
    public async Task A_new_card_reaches_the_subscription_and_a_refund_can_outrun_its_renewal()
    {
        await using var till = await Till.Paid("stripe", "saas-basic");
        await till.Hear(await StripeCardTests.UpdateCard(till, "1111"));
        Assert.Equal((string?)till.Stripe.Latest("payment_method")["id"], (string?)till.Stripe.Subscription["default_payment_method"]);

        await till.Api.MoveTo("2027-02-01T01:00:00Z");
        till.Stripe.EndPeriod();
        await till.Hear(till.Provider.RefundInDashboard(till.Reference, 800));

        (await till.Subscription()).Has(new { currentPeriodEnd = February, latestInvoice = new { reason = "renewal", amountRefunded = 800 } });
    }

    [Fact]
    public async Task There_is_one_billing_owner_and_it_is_us_when_stripes_price_is_not_the_invoice()
    {
        await using var till = await Till.AtCheckout("stripe", "saas-mismatched");
        (await till.TryCheckout()).Refused("provider_price_mismatch", "price_basic");

        var discounted = await till.Api.Post("subscriptions", new { customerId = "ann", price = "saas-basic", provider = "stripe", coupon = "HALF" });
        await till.Hear(till.Provider.Pay(discounted["checkout.providerReference"]));
        (await till.Api.Subscription(discounted.Id)).Has(new { status = "active", managedBy = (string?)null });
        await till.Api.Post($"subscriptions/{discounted.Id}/cancel", new { when = "now" });

        await till.Subscribe("saas-basic");
        await till.Hear(till.Provider.Pay(till.Reference));
        (await till.Api.TryPost($"subscriptions/{till.Purchase.Id}/renew")).Refused("managed_by_provider");
        (await till.Api.TryPost($"subscriptions/{till.Purchase.Id}/pause")).Refused("managed_by_provider");
        Assert.Equal(["1400 usd", "2800 usd"], till.Provider.Taken);
    }

    internal static async Task Do(Till till, string action, object? body = null)
    {
        await till.Api.Post($"subscriptions/{till.Purchase.Id}/{action}", body);
        await till.Drain();
    }
}
