using Subscriptions.Scenario.Tests.Reports;

namespace Subscriptions.Scenario.Tests.Presets;

public sealed class SaasTests
{
    [Fact]
    public async Task A_year_from_the_free_plan_through_changes_and_a_failed_card_to_cancelling()
    {
        await using var api = await Service.Start("saas");
        await api.AddCustomer("team");
        await api.AddCustomer("mate");
        await api.Consume("team", "products", 10);
        (await api.TryConsume("team", "products")).Refused("limit_reached");

        await api.MoveTo("2027-02-01");
        var bought = await api.Post("subscriptions", new { customerId = "team", price = "saas-starter-monthly", provider = "sandbox" });
        await api.SubmitForm(bought["checkout.url"], "outcome", "succeed");
        await api.Post($"subscriptions/{bought.Id}/members", new { customerId = "mate" });
        (await api.Check("team", "products")).Has(new { limit = 100, used = 10 });

        await api.MoveTo("2027-02-15");
        await api.Change(bought.Id, "saas-business-monthly");
        (await api.Check("mate", "api")).Has(new { allowed = true });
        (await api.Check("mate", "data-visibility")).Has(new { value = "24 months" });

        await api.Put("catalog/products/saas/plans/business", new { key = "business", name = "Scale", features = new { products = 5 } });
        var (team, held) = (await api.AsCustomer("team"), new { planDetails = new { productName = "Service", name = "Business", priceName = "Monthly", features = new { products = 1000 } } });
        (await team.Subscription(bought.Id)).Has(held);
        Assert.Single(await team.List("subscriptions?status=active")).Has(held);

        await api.SetCard("team", "declines");
        await api.MoveTo("2027-03-04");
        await api.SetCard("team");
        await api.MoveTo("2027-04-10");
        await api.Change(bought.Id, "saas-starter-yearly");
        await api.MoveTo("2027-12-01");
        await api.Post($"subscriptions/{bought.Id}/cancel", new { reason = "Project finished" });
        await api.MoveTo("2028-06-01");

        Assert.Equal(["2027-02-01 2800 paid", "2027-02-15 1400 paid", "2027-03-01 5600 paid", "2027-04-01 5600 paid", "2027-05-01 28000 paid"], await api.Invoices("team"));
        (await api.Subscription(bought.Id)).Has(new { status = "canceled", endedAt = "2028-05-01T00:00:00Z" });
        (await api.Check("mate", "products")).Has(new { limit = 10, used = 0 });

        // The free plan comes back on request, with what is in use, and another preset adds nothing to it.
        (await api.Check("team", "products")).Has(new { allowed = false, reason = "canceled" });
        await api.Post("catalog/presets/dining");
        await api.Subscribe("team", "saas-free");
        await api.Subscribe("team", "basic-trial");
        (await api.Check("team", "products")).Has(new { limit = 10, used = 10 });
        (await api.Check("team", "seats")).Has(new { limit = 1 });
        (await api.Check("team", "members")).Has(new { limit = 10 });

        // The team converted in February, and neither going back nor paying again counts twice.
        await api.Buy("team", "saas-starter-monthly");
        await api.Post("catalog/presets/meal-delivery");
        await api.Subscribe((await api.AddCustomer("curry", type: "vendor")).Id, "vendor-commission-monthly");
        await api.Shows("reports/free-conversion?currency=USD&from=2027-01-01&to=2027-02-28", "months", """
            month   | started | converted | rate
            2027-01 | 2       | 1         | 0.5
            2027-02 | 0       | 0         |
            """);
        (await api.Get("reports/free-conversion?currency=USD&from=2027-01-01")).Has(new { total = new { started = 3, converted = 1 } });
        (await api.Get("reports/free-conversion?currency=AUD")).Has(new { total = new { started = 0 } });
    }
}
