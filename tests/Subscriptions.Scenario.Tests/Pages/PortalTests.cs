using Subscriptions.Scenario.Tests.Payments;

namespace Subscriptions.Scenario.Tests.Pages;

public sealed class PortalTests
{
    [Fact]
    public async Task A_customer_reaches_nothing_of_another_s_and_none_of_the_staff_s_options()
    {
        await using var api = await Business.Start();
        using var bob = await Visitor.InPortal(api, "bob");
        var home = await bob.Open("/portal");
        var (subscription, invoice) = ((await api.List("subscriptions?customerId=ann"))[0].Id, (await api.List("invoices?customerId=ann"))[0].Id);
        var (deliveries, pass) = ((await api.List("delivery-subscriptions"))[0].Id, (await api.List("trip-passes"))[0].Id);

        foreach (var path in new[] { $"invoice?id={invoice}", $"invoice-pdf?id={invoice}", $"calendar?id={deliveries}", $"calendar?id={pass}&of=trips", $"refund?id={invoice}" })
            (await bob.Open($"/portal/{path}")).Says("Not found", 404);

        foreach (var path in new[] { $"cancel?id={subscription}", $"change-plan?id={subscription}", $"edit-dates?id={deliveries}&action=skip&date=2027-02-10" })
            Assert.Equal(404, (await bob.Post($"/portal/{path}", home, ("reason", "None"), ("price", "pro"))).Status);

        var own = (await api.List("subscriptions?customerId=bob"))[0].Id;
        (await bob.Submit($"/portal/cancel?id={own}", ("reason", "None"), ("when", "now"), ("unused", "refund"))).Says("Only an admin", 403);
        (await bob.Open("/console")).Says("Sign in to the console");
        (await api.Get($"delivery-subscriptions/{deliveries}")).Has(new { skippedDates = Array.Empty<string>() });
    }

    [Fact]
    public async Task Grace_and_expiry_have_banners_and_the_visit_ends_with_its_link()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-02");
        using var inGrace = await Visitor.InPortal(api, "ann");
        (await inGrace.Open("/portal")).Says("Your payment for App: Basic is overdue").Says("before 4 Feb 2027");

        await api.MoveTo("2027-02-05");
        (await inGrace.Open("/portal")).Says("This link has expired", 401);
        using var expired = await Visitor.InPortal(api, "ann");
        (await expired.Open("/portal")).Says("App: Basic expired on 4 Feb 2027");
        (await expired.Submit("/portal/subscribe?price=pro", ("coupon", "HALF"))).Says("for $28.00 is waiting to be paid");
    }

    [Fact]
    public async Task A_plan_is_renewed_by_hand_before_it_runs_out_or_from_the_banner_when_no_invoice_waits()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        var (once, recurring) = (await api.Buy("ann", "basic-once"), await api.Buy("bob", "basic"));
        async Task<Shown> Renew(string customerId, string offer)
        {
            using var customer = await Visitor.InPortal(api, customerId);
            return await customer.Submit((await customer.Open("/portal")).Says(offer).Links.First(link => link.Contains("/renew?", StringComparison.Ordinal)));
        }

        (await Renew("ann", "Active Renew now")).Says("for $30.00 is waiting");
        (await api.PayLatest(once)).Has(new { currentPeriodEnd = "2027-03-02T00:00:00Z" });

        await api.MoveTo("2027-02-02", runJobs: false);
        (await Renew("bob", "You keep your access until 4 Feb 2027. Renew now")).Says("Pay $28.00");
        (await api.PayLatest(recurring)).Has(new { status = "active" });
    }

    [Fact]
    public async Task Trips_are_skipped_and_deliveries_paused_and_canceled_on_the_calendar()
    {
        await using var api = await Business.Start();
        using var ann = await Visitor.InPortal(api, "ann");
        var (deliveries, pass) = ((await api.List("delivery-subscriptions"))[0].Id, (await api.List("trip-passes"))[0]);
        Task<Shown> Press(Shown page, string action) => ann.Post(page.Links.Last(link => link.Contains($"action={action}", StringComparison.Ordinal)), page);

        await api.PayLatest(pass["subscriptionId"]);
        (await Press(await ann.Open($"/portal/calendar?id={pass.Id}&of=trips"), "skip")).Says("23 Skipped");
        (await api.Get($"trip-passes/{pass.Id}")).Has(new { skippedDates = new[] { "2027-02-23" } });

        var pause = $"/portal/pause-dates?id={deliveries}";
        (await ann.Submit(pause, ("from", "2027-02-12"), ("to", "2027-02-10"))).Says("Correct the marked fields", 400);
        (await Press((await ann.Submit(pause)).Says("9 Paused"), "resume")).Says("9 12:00 Skip");
        (await ann.Submit($"/portal/cancel-deliveries?id={deliveries}", ("reason", "Moving"))).Says("are canceled");
        (await api.Get($"delivery-subscriptions/{deliveries}")).Has(new { status = "canceled", cancelReason = "Moving", pauses = Array.Empty<object>() });
    }

    [Fact]
    public async Task The_card_is_updated_on_the_provider_s_page()
    {
        await using var till = await Till.Paid("stripe");
        using var jar = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });
        var card = new Uri(till.Api.Address, $"/portal/card?token={(await till.Api.Post("customers/ann/tokens"))["token"]}");

        using var fields = new FormUrlEncodedContent(new Shown(200, card, await jar.GetStringAsync(card)).Fields());
        using var sent = await jar.PostAsync(card, fields);
        Assert.Equal("/pay", sent.Headers.Location!.AbsolutePath);
        Assert.NotEqual(card.Port, sent.Headers.Location.Port);

        await till.Hear(till.Stripe.SaveCard((string)till.Stripe.Latest("checkout.session")["id"]!, "1881"));
        using var ann = await Visitor.InPortal(till.Api, "ann");
        (await ann.Open("/portal")).Says("Visa 1881");
    }
}
