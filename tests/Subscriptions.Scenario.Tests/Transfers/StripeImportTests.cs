using Subscriptions.Scenario.Tests.Payments;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class StripeImportTests
{
    private const string Header = "customer_id,name,price,period_start,period_end,stripe_customer_id,stripe_subscription_id";

    [Fact]
    public async Task A_subscription_that_stripe_renews_is_checked_there_and_followed_without_billing_its_past_or_billing_twice()
    {
        await using var till = await Till.Open("stripe");
        var (api, stripe) = (till.Api, till.Stripe);
        var (ended, overdue, other, late, live) = (stripe.SoldElsewhere("canceled"), stripe.SoldElsewhere("past_due"), stripe.SoldElsewhere(), stripe.SoldElsewhere(), stripe.SoldElsewhere());
        static string Row(string id, (string Customer, string Subscription) at, string price = "saas-basic", string end = "2027-01-10") =>
            $"\n{id},Customer,{price},2026-12-10,{end},{at.Customer},{at.Subscription}";

        var refused = await api.Import(Header + Row("a", ended) + Row("b", overdue) + Row("c", other, "saas-pro") + Row("d", ("cus_wrong", live.Subscription))
            + Row("e", ("cus_gone", "sub_gone")) + Row("f", live, "basic") + Row("g", ("", "../charges")) + Row("h", late, end: "2026-12-31") + Row("i", other));
        string[] faults =
        [
            "2 stripe_subscription_id", "3 stripe_subscription_id", "4 price", "5 stripe_customer_id", "6 stripe_subscription_id", "7 price",
            "8 stripe_customer_id", "8 stripe_subscription_id", "9 period_end", "10 stripe_subscription_id", "10 stripe_customer_id",
        ];
        Assert.Equal(faults, refused.Faults());

        (await api.Import(Header + Row("bob", live))).Has(new { created = 1 });
        Assert.Equal(["2 stripe_subscription_id", "2 stripe_customer_id"], (await api.Import(Header + Row("cat", live))).Faults());
        await api.MoveTo("2027-01-10T10:00:00Z");
        var id = Assert.Single(await api.List("subscriptions"))
            .Has(new { status = "active", managedBy = "stripe", providerSubscriptionId = live.Subscription, currentPeriodEnd = "2027-01-10T09:00:00Z" }).Id;
        Assert.Empty(await api.Invoices("bob"));

        await till.Hear(stripe.EndPeriod());
        (await api.Subscription(id)).Has(new { status = "active", currentPeriodEnd = "2027-02-10T09:00:00Z" });
        Assert.Equal(["2027-01-10 2800 paid"], await api.Invoices("bob"));
        (await api.Import(Header + Row("bob", live))).Has(new { created = 0, unchanged = 1 });

        await api.Post("customers/bob/billing-portal", new { provider = "stripe", returnUrl = $"{api.Address}portal" });
        Assert.Equal(live.Customer, (string?)stripe.Latest("billing_portal.session")["customer"]);
        await api.Post($"subscriptions/{id}/cancel");
        await till.Drain();
        Assert.True((bool)stripe.Subscription["cancel_at_period_end"]!);
        Assert.Empty(await api.List("alerts"));
        await api.ExpectSound();
    }
}
