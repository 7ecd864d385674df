namespace Subscriptions.Scenario.Tests.Payments;

/// <summary>Money that comes twice, comes late or goes back is in the books exactly once.</summary>
public sealed class MoneyBackTests
{
    public static TheoryData<string> Providers => Till.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task A_refund_whose_answer_is_lost_is_made_once_and_its_webhook_is_known_as_ours(string provider)
    {
        await using var till = await Till.Paid(provider, settings: new() { ["Payments:TimeoutSeconds"] = "2" });
        till.Provider.LosesAnswers = call => call.Path.Contains("refund", StringComparison.Ordinal);

        (await till.Api.Post($"invoices/{till.InvoiceId}/refunds", new { amount = 1000 })).Has(new { refunds = new[] { new { status = "pending" } } });
        till.Provider.LosesAnswers = null;
        await till.Api.MoveTo("2027-01-02");
        await till.Hear(till.Provider.Published[^1]);

        Assert.Single(till.Provider.Refunded);
        Assert.Single(await till.Api.List("refunds")).Has(new { status = "succeeded", amount = 1000 });
        await ExpectBooks(till, refunded: 1000, spent: 1800);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_refund_in_the_providers_dashboard_gets_one_credit_note_even_if_it_outruns_its_payment(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        var paid = till.Provider.Pay(till.Reference);
        var refunded = till.Provider.RefundInDashboard(till.Reference, 2800);

        await till.Hear([.. refunded.Reverse(), .. paid]);

        Assert.Single(await till.Api.List("credit-notes")).Has(new { total = 2800, cause = "provider" });
        await ExpectBooks(till, refunded: 2800, spent: 0);
        (await till.Api.TryPost($"invoices/{till.InvoiceId}/refunds")).Refused("exceeds_amount_paid");
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_dispute_raises_an_alert_and_holds_refunds_until_it_is_won(string provider)
    {
        await using var till = await Till.Paid(provider);
        var story = till.Provider.Dispute(till.Reference, lost: false);

        await till.Hear(story[0]);
        Assert.Equal(["dispute"], await till.Each("alerts", "kind"));
        (await till.Api.TryPost($"invoices/{till.InvoiceId}/refunds")).Refused("payment_disputed");

        await till.Hear(story[1]);
        Assert.Single(await till.Api.List("disputes")).Has(new { status = "won", amount = 2800, customerId = "ann" });
        await ExpectBooks(till, refunded: 0, spent: 2800);
        (await till.Api.Post($"invoices/{till.InvoiceId}/refunds")).Has(new { refunds = new[] { new { status = "succeeded" } } });
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_lost_dispute_takes_the_money_once_in_whatever_order_it_is_told(string provider)
    {
        await using var till = await Till.Paid(provider);

        await till.Hear(till.Provider.Dispute(till.Reference, lost: true).Reverse());

        Assert.Equal(["lost"], await till.Each("disputes", "status"));
        Assert.Equal(["dispute", "dispute"], await till.Each("alerts", "kind"));
        await ExpectBooks(till, refunded: 2800, spent: 0);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_second_payment_of_one_order_goes_to_the_balance_and_leaves_it_when_refunded(bool heardByWebhook)
    {
        await using var till = await Till.AtCheckout("razorpay");
        var webhooks = till.Provider.Pay(till.Reference).Concat(till.Provider.Pay(till.Reference));

        await till.Hear(heardByWebhook ? webhooks : []);
        await till.Api.MoveTo("2027-01-02");

        Assert.Equal(["succeeded", "succeeded"], await till.Each("payments", "status"));
        Assert.Equal(["created", "activated"], await till.Api.History(till.Purchase.Id));
        Assert.Equal(["payment_unapplied"], await till.Each("alerts", "kind"));
        await ExpectBooks(till, refunded: 0, spent: 5600, balance: 2800);

        if (heardByWebhook)
            await till.Hear(till.Provider.RefundInDashboard(till.Reference, 2800));
        else
            await till.Api.Post("customers/ann/balance/refunds", new { currency = "USD" });

        await ExpectBooks(till, refunded: 0, spent: 2800);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_payment_of_a_void_invoice_starts_the_period_from_then(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        await till.Api.MoveTo("2027-01-10");
        (await till.Subscription()).Has(new { status = "expired", latestInvoice = new { status = "void" } });

        await till.Hear(till.Provider.Approve(till.Reference));

        (await till.Subscription()).Has(new { status = "active", currentPeriodStart = "2027-01-10T00:00:00Z" });
    }

    [Theory, InlineData("razorpay"), InlineData("paypal")]
    public async Task An_approval_for_an_invoice_that_is_paid_is_not_captured(string provider)
    {
        await using var till = await Till.AtCheckout(provider);
        await till.Api.Pay(till.InvoiceId);

        await till.Hear(till.Provider.Approve(till.Reference));
        await till.Api.MoveTo("2027-01-02");

        Assert.Empty(till.Provider.Taken);
        await ExpectBooks(till, refunded: 0, spent: 2800);
    }

    [Fact]
    public async Task A_refund_that_the_bank_bounces_waits_on_the_balance()
    {
        await using var till = await Till.Paid("stripe");
        till.Stripe.RefundsAs = "pending";
        await till.Api.Post($"invoices/{till.InvoiceId}/refunds", new { amount = 1000 });
        var created = till.Provider.Published[^1];

        await till.Hear(till.Stripe.FailRefund(), created);

        Assert.Equal(["failed"], await till.Each("refunds", "status"));
        Assert.Equal(["refund_failed"], await till.Each("alerts", "kind"));
        Assert.Equal(1000, await till.Api.Balance("ann"));
    }

    private static async Task ExpectBooks(Till till, long refunded, long spent, long balance = 0)
    {
        (await till.Api.Get($"invoices/{till.InvoiceId}")).Has(new { status = "paid", amountPaid = 2800, amountCredited = refunded, amountRefunded = refunded });
        (await till.Api.Get("customers/ann")).Has(new { totalSpent = new[] { new { amount = spent } }, balances = new[] { new { amount = balance } } });
        Assert.Equal(spent, (await till.Api.List("payments?status=succeeded")).Sum(payment => payment.Long("amount") - payment.Long("amountRefunded")));
    }
}
