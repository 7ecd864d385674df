namespace Subscriptions.Scenario.Tests.Notifications;

public sealed class ReminderTests
{
    private static readonly string[] Reminders = ["trial_ending", "renewal_coming", "grace_reminder", "subscription_expired"];

    [Fact]
    public async Task One_move_of_the_clock_queues_each_mail_at_its_own_instant()
    {
        await using var api = await Office.Start();
        await api.SetCard("ann");
        await api.Subscribe("ann", "trial-then-basic");
        await api.MoveTo("2027-01-20");
        await api.SetCard("ann", "declines");
        await api.MoveTo("2027-04-01");

        Assert.Equal(
            ["2027-01-12 trial_ending", "2027-02-08 renewal_coming", "2027-02-15 grace_reminder", "2027-02-17 grace_reminder", "2027-02-18 subscription_expired"],
            await api.Queued(Reminders));
        Assert.Equal(["2027-01-15 receipt", "2027-02-15 payment_failed", "2027-02-16 payment_failed", "2027-02-17 payment_failed"], await api.Queued("invoice", "receipt", "payment_failed"));

        await api.Deliver();
        Assert.Equal(["receipt", "subscription_expired"], (await api.List("emails?status=sent")).Select(mail => mail["kind"]));
        Assert.Equal("Your subscription to App: Basic has ended", (await api.OnlyMail("subscription_expired")).Subject);
    }

    [Fact]
    public async Task A_renewal_reminder_names_the_amount_with_discount_and_tax_on_the_customers_own_day()
    {
        await using var api = await Office.Start(new ServiceOptions { Now = "2027-01-01T20:00:00Z" });
        await api.AddCustomer("raj", timeZone: "Asia/Kolkata", country: "IN");
        await api.SetCard("raj");
        await api.Buy("raj", "basic", coupon: "HALF");
        await api.MoveTo("2027-01-25T19:59:59Z");
        Assert.Empty(await api.Queued(Reminders));

        await api.MoveTo("2027-01-25T20:00:00Z");
        Assert.Contains("App: Basic renews on 2 Feb 2027 for $16.52, charged to", (await api.OnlyMail("renewal_coming")).TextBody);
    }

    [Fact]
    public async Task A_trial_reminder_says_what_follows()
    {
        await using var api = await Office.Start();
        await api.Subscribe("ann", "trial-then-basic");
        await api.MoveTo("2027-01-12");

        var mail = await api.OnlyMail("trial_ending");
        Assert.Equal("Your App: Basic trial ends on 15 Jan 2027", mail.Subject);
        Assert.Contains("an invoice for $28.00", mail.TextBody);
    }

    [Fact]
    public async Task A_failed_renewal_brings_a_pay_link_that_works_and_paying_ends_the_reminders()
    {
        await using var api = await Office.Start();
        var id = await api.Buy("ann", "basic");
        await api.SetCard("ann", "declines");
        await api.MoveTo("2027-02-01");

        var link = (await api.Subscription(id))["latestInvoice.payUrl"];
        var failed = await api.OnlyMail("payment_failed");
        Assert.Contains("We will try again on 2 Feb 2027", failed.TextBody);
        Assert.Contains(link, failed.TextBody);
        Assert.Contains(link, (await api.OnlyMail("grace_reminder")).TextBody);
        Assert.Contains("$28.00", (await api.As(null).Get(link)).Text);

        await api.PayLatest(id);
        await api.MoveTo("2027-02-10");
        Assert.Equal(["2027-02-01 grace_reminder"], await api.Queued("grace_reminder", "subscription_expired"));
    }

    [Fact]
    public async Task More_grace_moves_the_last_reminder()
    {
        await using var api = await Office.Start();
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-02");
        await api.Post($"subscriptions/{id}/grace", new { addDays = 7 });
        await api.MoveTo("2027-02-20");

        Assert.Equal(["2027-02-01 grace_reminder", "2027-02-10 grace_reminder"], await api.Queued("grace_reminder"));
    }

    [Fact]
    public async Task A_reminder_is_queued_once_whatever_is_done_and_undone()
    {
        await using var api = await Office.Start();
        var id = await api.Buy("ann", "basic");
        await api.Post($"subscriptions/{id}/cancel");
        await api.Post($"subscriptions/{id}/resume");
        await api.MoveTo("2027-01-25");
        await api.Post($"subscriptions/{id}/cancel");
        await api.Post($"subscriptions/{id}/resume");
        await api.Restart();
        await api.MoveTo("2027-01-31");

        Assert.Equal(["2027-01-25 renewal_coming"], await api.Queued(Reminders));
    }

    [Theory]
    [InlineData("cancel", null)]
    [InlineData("pause", null)]
    [InlineData("renew", null)]
    [InlineData("change", "pro-yearly")]
    [InlineData("change", "free")]
    public async Task A_reminder_whose_cause_has_passed_is_not_queued_and_a_queued_one_is_dropped(string action, string? price)
    {
        await using var api = await Office.Start();
        await api.AddCustomer("bob");
        var (early, late) = (await api.Buy("ann", "basic"), await api.Buy("bob", "basic"));

        async Task Act(string id)
        {
            if ((await api.Post($"subscriptions/{id}/{action}", price is null ? null : new { price }))["latestInvoice.status"] == "open")
                await api.PayLatest(id);
        }

        await api.MoveTo("2027-01-24");
        await Act(early);
        await api.MoveTo("2027-01-26");
        await Act(late);
        await api.Deliver();

        Assert.Single(await api.List("emails"), mail => mail["kind"] == "renewal_coming").Has(new { customerId = "bob", status = "dropped" });
        Assert.Empty(api.MailFiles("renewal_coming"));
    }

    [Theory]
    [InlineData("2027-01-28", "renewal_coming")]
    [InlineData("2027-02-02", "grace_reminder")]
    [InlineData("2027-02-03T12:00:00Z", "grace_reminder")]
    [InlineData("2027-03-01", "subscription_expired")]
    public async Task After_an_outage_only_what_is_still_true_is_queued(string backAt, string kind)
    {
        await using var api = await Office.Start();
        await api.Buy("ann", "basic");
        await api.MoveTo(backAt, runJobs: false);
        await api.MoveTo(backAt);

        Assert.Equal([$"{backAt} {kind}"], await api.Queued(Reminders));
    }

    [Fact]
    public async Task Someone_who_has_subscribed_again_is_not_told_of_the_expiry()
    {
        await using var api = await Office.Start();
        await api.Subscribe("ann", "trial");
        await api.MoveTo("2027-02-01");
        await api.Buy("ann", "basic");
        await api.Deliver();

        Assert.Single(await api.List("emails"), mail => mail["kind"] == "subscription_expired").Has(new { status = "dropped" });
    }

    [Fact]
    public async Task Expiring_credits_are_warned_of_once_with_what_is_left_when_the_mail_is_sent()
    {
        await using var api = await Office.Start();
        await api.AddCustomer("bob");
        foreach (var customer in new[] { "ann", "bob" })
            await api.Post($"customers/{customer}/wallet/grants", new { credits = 50, expiresAt = "2027-02-01T00:00:00Z" });

        await api.MoveTo("2027-01-31");
        await api.Post("customers/ann/wallet/spends", new { credits = 12.5 });
        await api.Post("customers/bob/wallet/spends", new { credits = 50 });

        Assert.Contains("37.5 of your credits will expire on 1 Feb 2027", (await api.OnlyMail("credits_expiring")).TextBody);
        await api.MoveTo("2027-03-01");
        Assert.Equal(["ann sent", "bob dropped"], (await api.List("emails")).Select(mail => $"{mail["customerId"]} {mail["status"]}").Order());
    }
}
