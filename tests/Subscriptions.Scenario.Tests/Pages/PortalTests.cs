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
    public async Task A_plan_that_does_not_renew_by_itself_is_renewed_from_its_banner()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic-once");
        await api.MoveTo("2027-02-01", runJobs: false);
        using var ann = await Visitor.InPortal(api, "ann");

        var banner = (await ann.Open("/portal")).Says("You keep your access until 3 Feb 2027. Renew now");
        (await ann.Submit(banner.Links.First(link => link.Contains("/renew?", StringComparison.Ordinal)))).Says("Pay $30.00");
        (await api.PayLatest(id)).Has(new { status = "active" });
    }

    [Fact]
    public async Task The_card_is_updated_on_the_provider_s_page()
    {
        await using var till = await Till.Paid("stripe");
        using var jar = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });
        var card = new Uri(till.Api.Address, $"/portal/card?token={(await till.Api.Post("customers/ann/tokens"))["token"]}");

        using var fields = new FormUrlEncodedContent(new Shown(200, card, await jar.GetStringAsync(card)).Fields());
        using var sent = await jar.PostAsync(card, fields);
        Assert.Equal($"{till.Stripe.Address}/pay", $"{sent.Headers.Location}");

        await till.Hear(await StripeCardTests.UpdateCard(till, "1881"));
        using var ann = await Visitor.InPortal(till.Api, "ann");
        (await ann.Open("/portal")).Says("Visa 1881");
    }
}
