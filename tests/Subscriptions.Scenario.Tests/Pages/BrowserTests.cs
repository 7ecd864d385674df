namespace Subscriptions.Scenario.Tests.Pages;

[OwnStores]
public sealed class BrowserTests
{
    [Fact]
    public async Task An_admin_sells_changes_refunds_and_rescues_a_subscription()
    {
        await using var api = await Service.Start(Catalogs.Shop);
        await using var tab = await Chromium.Open(SignInTests.LinkOf(api.Output), 1440);

        await tab.Click("Add a customer");
        await tab.Fill("Id", "zoe");
        await tab.Fill("Name", "Zoë's Café");
        await tab.Fill("Email", "nonsense");
        await tab.Click("Save customer");
        await tab.Audit("Correct the marked fields");
        await tab.Fill("Email", "zoe@example.com");
        await tab.Click("Save customer");

        await tab.Click("Add subscription");
        await tab.Choose("Plan", "basic");
        await tab.Click("Subscribe");
        await tab.Click("Record payment");
        await tab.Click("Record $28.00 as paid");
        await tab.Click("Refund");
        await tab.Fill("Amount in USD", "3");
        await tab.Click("Give the money back");
        await tab.Audit("Partly refunded");

        await tab.Click("Move the clock");
        await tab.Fill("New time in UTC", "2027-02-02T00:00");
        await tab.Page.Locator("main").GetByText("Move the clock").Last.ClickAsync();
        await tab.Audit("1 subscription in grace");
        await tab.Click("1 subscription in grace");
        await tab.Audit("Grace period");
        await tab.Click("Zoë's Café");
        await tab.Click("Extend grace");
        await tab.Click("Extend grace");
        await tab.Audit("11 Feb 2027");

        await tab.Click("Record payment");
        await tab.Click("Record $28.00 as paid");
        await tab.Click("Zoë's Café");
        await tab.Click("Change plan");
        await tab.Choose("New plan", "pro");
        await tab.Click("Preview");
        await tab.Audit("$27.00");
        await tab.Click("Confirm the change");
        await tab.Sees("as soon as its invoice is paid");

        // 27 of 28 days remain, of a difference of 28.00.
        Assert.Equal(["2027-01-01 2800 paid", "2027-02-01 2800 paid", "2027-02-02 2700 open"], await api.Invoices("zoe"));
        await tab.Click("Catalog");
        await tab.Audit("$56.00 / month");
    }

    [Fact]
    public async Task The_console_works_by_keyboard_alone_on_a_narrow_screen()
    {
        await using var api = await Business.Start();
        await using var tab = await Chromium.Open($"{api.Address}console", 390);
        var keyboard = tab.Page.Keyboard;

        await tab.Audit("Sign in to the console");
        await keyboard.TypeAsync($"{Service.AdminKey}\n");
        await tab.Audit("MRR movements");
        await keyboard.TypeAsync("/customer a\n");
        await tab.Sees("ann@example.com");
        await tab.TabTo("Customer ann");
        await tab.Audit("9 of 10");
        await tab.TabTo("More");
        await tab.TabTo("Adjust balance");
        await tab.Sees("Later invoices use this credit first");
        await tab.TabTo("Skip to content");
        await keyboard.PressAsync("Tab");
        foreach (var value in new[] { "4.50", "USD", "Goodwill" })
        {
            await keyboard.TypeAsync(value);
            await keyboard.PressAsync("Tab");
        }

        await keyboard.PressAsync("Enter");
        await tab.Sees("The balance is adjusted");
        Assert.Equal(450, await api.Balance("ann"));

        await tab.TabTo("Menu");
        await tab.TabTo("Reports");
        await tab.Audit("Recurring revenue");
    }

    [Fact]
    public async Task A_customer_on_a_phone_pays_upgrades_skips_a_delivery_and_cancels()
    {
        await using var api = await Business.Start();
        await using var tab = await Chromium.Open((await api.Post("customers/bob/tokens"))["portalUrl"], 390);

        await tab.Audit("is overdue");
        Assert.DoesNotContain("token", tab.Page.Url);
        await tab.Click("Pay now");
        await tab.Click("Pay with Sandbox");
        await tab.Click("Pay, and save the card");
        await tab.Sees("Sandbox card");

        await tab.Click("Plans");
        await tab.Audit("Your plan");
        await tab.Click("Switch Pro, $56.00 / month");
        await tab.Click("Preview");
        await tab.Sees("$27.00");
        await tab.Click("Confirm the change");
        await tab.Sees("The plan is changed");
        Assert.Matches(@"^INV-.*\.pdf$", (await tab.Page.RunAndWaitForDownloadAsync(() => tab.Click("PDF"))).SuggestedFilename);

        await tab.Click("Cancel");
        await tab.Choose("Why are you leaving?", "Too expensive");
        await tab.Click("Cancel subscription");
        await tab.Sees("ends on 1 Mar 2027");
        Assert.Single(await api.List("subscriptions?customerId=bob")).Has(new { plan = "pro", status = "active", cancellation = new { reason = "Too expensive" } });
        await tab.Click("Keep subscription");
        await tab.Sees("Renews");

        await tab.Page.GotoAsync((await api.Post("customers/ann/tokens"))["portalUrl"]);
        await tab.Sees("Credits to spend");
        await tab.Click("Calendar");
        await tab.Click("Skip 4 Feb 2027");
        await tab.Click("Skip 5 Feb 2027");
        await tab.Click("Undo 4 Feb 2027");
        await tab.Click("Pause between dates");
        await tab.Fill("First day", "2027-02-10");
        await tab.Fill("Last day", "2027-02-12");
        await tab.Click("Pause");
        await tab.Audit("The dates are paused");
        Assert.Single(await api.List("delivery-subscriptions")).Has(new { skippedDates = new[] { "2027-02-05" }, pauses = new[] { new { from = "2027-02-10", to = "2027-02-12" } } });
    }
}
