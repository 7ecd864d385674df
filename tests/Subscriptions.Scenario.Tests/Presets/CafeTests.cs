namespace Subscriptions.Scenario.Tests.Presets;

public sealed class CafeTests
{
    [Fact]
    public async Task A_year_of_prepaid_terms_with_a_menu_that_never_goes_down()
    {
        await using var api = await Service.Start("cafe");
        await api.AddCustomer("cafe", country: "IN");
        (await api.Check("cafe", "sales-insights")).Has(new { allowed = true });

        await api.MoveTo("2027-01-08");
        (await api.Check("cafe", "menu-editing")).Has(new { allowed = false, reason = "expired" });
        (await api.Check("cafe", "menu")).Has(new { allowed = true });

        var monthly = await api.Buy("cafe", "cafe-monthly");
        (await api.Subscription(monthly)).Has(new { currentPeriodEnd = "2027-02-07T00:00:00Z", latestInvoice = new { total = 49900, tax = 7612, currency = "INR" } });
        await api.MoveTo("2027-01-23");
        (await api.Get("customers/cafe/eligibility/cafe-yearly")).Has(new { reason = "plan_still_active" });
        (await api.TryPost("subscriptions", new { customerId = "cafe", price = "cafe-yearly" })).Refused("plan_still_active");
        (await api.TryPost($"subscriptions/{monthly}/change", new { price = "cafe-yearly" })).Refused("plan_still_active");
        (await api.TryPost($"subscriptions/{monthly}/renew")).Refused("plan_still_active");

        await api.MoveTo("2027-02-07");
        await api.Buy("cafe", "cafe-quarterly");
        await api.MoveTo("2027-05-08");
        await api.Buy("cafe", "cafe-pro-yearly");
        await api.MoveTo("2028-05-07");

        (await api.Check("cafe", "menu-editing")).Has(new { reason = "expired" });
        (await api.Check("cafe", "menu")).Has(new { allowed = true });
        Assert.Equal(["2027-01-08 49900 paid", "2027-02-07 134900 paid", "2027-05-08 999900 paid"], await api.Invoices("cafe"));
    }
}
