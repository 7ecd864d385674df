using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Payments;

public sealed class StripeCardTests
{
    [Fact]
    public async Task Checkout_saves_the_card_and_renewals_charge_it_off_session()
    {
        await using var till = await Till.Paid("stripe");
        (await till.Api.Get("customers/ann")).Has(new { paymentMethod = new { provider = "stripe", label = "Visa 4242" } });

        await till.Api.MoveTo("2027-03-01");
        await till.Hear(till.Provider.Published);

        Assert.Equal(["2800 usd", "2800 usd", "2800 usd"], till.Provider.Taken);
        Assert.Equal(["succeeded", "succeeded", "succeeded"], await till.Each("payments", "status"));
        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = "2027-04-01T00:00:00Z", managedBy = (string?)null });
    }

    [Fact]
    public async Task A_completed_checkout_is_not_paid_until_its_payment_status_says_so()
    {
        await using var till = await Till.AtCheckout("stripe");

        await till.Hear(till.Stripe.CompleteUnpaid(till.Reference));
        await till.Return();

        await till.ExpectUnpaid();
    }

    [Theory, InlineData("authentication_required", "generic_decline"), InlineData("card_declined", "authentication_required")]
    public async Task When_the_bank_wants_authentication_the_card_is_left_alone_and_the_pay_link_works(string code, string declineCode)
    {
        await using var till = await Till.Paid("stripe");
        till.Stripe.DeclinesWith = (code, declineCode);

        await till.Api.MoveTo("2027-02-03");
        var overdue = (await till.Subscription()).Has(new { status = "grace_period", latestInvoice = new { failedCharges = 1, nextChargeAt = (string?)null } });
        Assert.Equal(["authentication_required"], await till.Each("payments?status=failed", "failureCode"));

        Assert.Equal(302, (await till.Api.SubmitForm(overdue["latestInvoice.payUrl"], "provider", "stripe")).Status);
        await till.Hear(till.Provider.Pay((await till.Subscription())["checkout.providerReference"]));
        (await till.Subscription()).Has(new { status = "active", currentPeriodStart = "2027-02-01T00:00:00Z" });
    }

    [Fact]
    public async Task A_renewal_that_timed_out_after_the_money_moved_is_found_even_when_stripe_has_forgotten_its_key()
    {
        await using var till = await Till.Paid("stripe", settings: new() { ["Payments:TimeoutSeconds"] = "2" });
        till.Provider.LosesAnswers = _ => true;
        await till.Api.MoveTo("2027-02-01");
        (await till.TryCheckout((await till.Subscription())["latestInvoice.id"])).Refused("payment_in_progress");

        await till.Api.MoveTo("2027-02-03", runJobs: false);
        till.Stripe.PruneKeys();
        till.Provider.LosesAnswers = null;
        await till.Drain();

        Assert.Equal(2, till.Provider.Taken.Count);
        Assert.Equal(["succeeded", "succeeded"], await till.Each("payments", "status"));
        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = "2027-03-01T00:00:00Z" });
    }

    [Theory, InlineData(429, false), InlineData(500, false), InlineData(500, true)]
    public async Task A_renewal_that_stripe_turned_away_is_no_decline_and_is_sent_again_unless_canceled_meanwhile(int status, bool cancels)
    {
        await using var till = await Till.Paid("stripe");
        till.Provider.FailsWith = status;
        await till.Api.MoveTo("2027-02-01");
        (await till.Subscription()).Has(new { status = "active", latestInvoice = new { status = "open", failedCharges = 0 } });
        if (cancels)
            await till.Api.Post($"subscriptions/{till.Purchase.Id}/cancel", new { when = "now" });

        till.Provider.FailsWith = null;
        await till.Api.MoveTo("2027-02-02");

        Assert.Equal(cancels ? 1 : 2, till.Provider.Taken.Count);
        Assert.Equal(["succeeded", cancels ? "failed" : "succeeded"], await till.Each("payments", "status"));
    }

    [Fact]
    public async Task A_charge_that_stripe_refused_outright_is_not_sent_again_by_reconciliation()
    {
        await using var till = await Till.Paid("stripe");
        till.Provider.Hiccups.Enqueue(400);

        await till.Api.MoveTo("2027-02-01T12:00:00Z");

        Assert.Equal(["succeeded", "failed"], await till.Each("payments", "status"));
        Assert.Single(till.Provider.Taken);
    }

    [Fact]
    public async Task A_new_card_pays_what_is_overdue_and_an_older_update_does_not_bring_another_back()
    {
        await using var till = await Till.Paid("stripe");
        till.Stripe.DeclinesWith = ("card_declined", "expired_card");
        await till.Api.MoveTo("2027-02-01T06:00:00Z");
        var (older, newer) = (await UpdateCard(till, "1111"), await UpdateCard(till, "2222"));

        till.Stripe.DeclinesWith = null;
        await till.Hear(newer, older);

        (await till.Api.Get("customers/ann")).Has(new { paymentMethod = new { label = "Visa 2222" } });
        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = "2027-03-01T00:00:00Z" });

        await till.Hear(till.Stripe.DetachCard());
        (await till.Api.Get("customers/ann")).Has(new { paymentMethod = (object?)null });
    }

    [Fact]
    public async Task A_customer_reaches_their_own_billing_portal_alone()
    {
        await using var till = await Till.Paid("stripe");
        await till.Api.AddCustomer("bob");
        var (ann, request) = (await till.Api.AsCustomer("ann"), new { provider = "stripe", returnUrl = $"{till.Api.Address}portal" });

        Assert.EndsWith("/portal", (await ann.Post("customers/me/billing-portal", request))["url"], StringComparison.Ordinal);
        Assert.Equal((string?)till.Stripe.Latest("checkout.session")["customer"], (string?)till.Stripe.Latest("billing_portal.session")["customer"]);
        (await ann.TryPost("customers/bob/billing-portal", request)).Failed(404, "customer_not_found");
        (await ann.TryPost("customers/me/billing-portal", request with { returnUrl = "https://evil.example" })).Invalid("returnUrl");
        (await ann.TryPost("customers/me/card-update", request with { provider = "sandbox" })).Invalid("keeps no cards");
    }

    internal static async Task<Webhook> UpdateCard(Till till, string last4) =>
        till.Stripe.SaveCard((await till.Api.Post("customers/ann/card-update", new { provider = "stripe", returnUrl = $"{till.Api.Address}portal" }))["providerReference"], last4);
}
