using Subscriptions.WebApi.Common;
using Subscriptions.WebApi.Pages.Admin;
using Subscriptions.WebApi.Pages.SelfService;

namespace Subscriptions.Scenario.Tests.Pages;

public sealed class EveryPageTests
{
    [Fact]
    public async Task Every_link_that_an_admin_a_reader_or_a_customer_is_offered_opens_and_text_stays_text()
    {
        await using var api = await Business.Start();
        using var admin = await Visitor.SignedIn(api);
        using var reader = await Visitor.SignedIn(api, (await api.Post("api-keys", new { name = "Reader", role = "reader" }))["secret"]);
        using var ann = await Visitor.InPortal(api, "ann");
        using var bob = await Visitor.InPortal(api, "bob");

        var (asAdmin, asReader) = (await admin.Crawl("/console"), await reader.Crawl("/console"));
        List<Shown> asCustomers = [.. await ann.Crawl("/portal"), .. await bob.Crawl("/portal")];

        Assert.Empty(asAdmin.Concat(asReader).Concat(asCustomers).Where(page => page.Status != 200).Select(page => $"{page.Status} at {page.Url}"));
        Assert.All(asAdmin.Concat(asReader).Concat(asCustomers).Where(page => page.Html.Contains("<!DOCTYPE", StringComparison.Ordinal)), page => Assert.DoesNotMatch("<script>|<img| style=", page.Html));
        Assert.Contains(asAdmin, page => page.Text.Contains(Business.Markup, StringComparison.Ordinal));

        // The rest are offered only in states that other tests set up.
        Assert.Equal(["withdraw-change", "renew", "resume", "delete-endpoint", "retry-projections"], ConsoleSite.Site.Screens.Select(screen => screen.Name).Except(Reached(asAdmin)));
        Assert.Equal(ConsoleSite.Site.Screens.Where(screen => screen.Roles.HasFlag(Roles.Reader)).Select(screen => screen.Name).Order(), Reached(asReader).Order());
        Assert.Equal(["resume", "withdraw-change", "renew"], PortalSite.Site.Screens.Select(screen => screen.Name).Except(Reached(asCustomers)));
        Assert.Equal(["sign-out"], Reached(asReader.Where(page => page.Html.Contains("class=\"form\"", StringComparison.Ordinal))));

        foreach (var report in ReportScreen.Keys)
        {
            (await reader.Open($"/console/reports?report={report}")).Says("Export CSV");
            Assert.Equal((await api.Get($"reports/{report}?format=csv{(report is "credits" or "feature-adoption" or "deliveries-and-trips" ? "" : "&currency=USD")}")).Text, (await reader.Open($"/console/reports?report={report}&format=csv")).Html);
        }
    }

    [Fact]
    public async Task A_new_installation_says_what_to_do_next_and_a_live_one_has_no_clock()
    {
        await using var api = await Service.Start(new ServiceOptions { Sandbox = false });
        using var admin = await Visitor.SignedIn(api);

        Assert.All(await admin.Crawl("/console"), page => Assert.Equal((page.Url, 200), (page.Url, page.Status)));
        Assert.DoesNotContain("Sandbox", (await admin.Open("/console")).Says("Start with what you sell").Text);
        (await admin.Open("/console/customers")).Says("No customers yet. Add one here");
        (await admin.Open("/console/move-clock")).Says("Not found", 404);
        (await admin.Open("/console/nowhere")).Says("no such page", 404);
        (await admin.Open("/console/customer?id=nobody")).Says("no customer 'nobody'", 404);
        (await admin.Open("/console/invoices?status=lost")).Says("status", 400);
        (await admin.Open("/console/reports?from=soon")).Says("from", 400);
    }

    [Fact]
    public async Task While_the_read_store_is_down_pages_say_so_and_changes_go_on()
    {
        var store = new FaultyReadStore();
        await using var api = await Service.Start(new ServiceOptions { Catalog = Catalogs.Shop, Services = store.Install });
        await api.AddCustomer("ann");
        await api.Buy("ann", "basic");
        using var admin = await Visitor.SignedIn(api);

        store.IsDown = true;
        (await admin.Open("/console")).Says("Billing is not affected");
        (await admin.Open("/console/invoices")).Says("Unavailable for a moment", 503);
        (await admin.Submit("/console/grant-credits?id=ann", ("credits", "5"))).Says("The credits are granted").Says("Invoices cannot be shown").Says("0 of 10");
        (await api.Wallet("ann")).Has(new { balance = 5 });
    }

    [Fact]
    public async Task Customers_are_found_by_the_start_of_a_name_or_email_or_by_id_and_lists_page_and_export()
    {
        await using var api = await Service.Start();
        await api.Put("customers/z-1", new { name = "Émile Zola", email = "Writer@example.com" });
        await api.Put("customers/wr", new { name = "Ann", type = "vendor" });
        await api.Put("customers/z-3", new { name = "Wren", email = "wren@example.com" });
        async Task<string> Found(string query) => string.Join(' ', (await api.List($"customers?search={query}")).Select(customer => customer.Id));

        Assert.Equal(["z-1", "z-1 wr z-3", "wr", "", ""], [await Found("éMI"), await Found("wr"), await Found("wr&type=vendor"), await Found("z-"), await Found("%25")]);
        var first = await api.Get("customers?search=wr&limit=2");
        Assert.Equal("z-1", Assert.Single((await api.Get($"customers?search=wr&limit=2&cursor={first["nextCursor"]}")).Data).Id);

        for (var i = 0; i < 26; i++)
            await api.AddCustomer($"c{i}");

        using var admin = await Visitor.SignedIn(api);
        var page = (await admin.Open("/console/customers?search=cust&consistent=true")).Says("Customer c25");
        Assert.DoesNotContain("Customer c0", page.Text);
        Assert.DoesNotContain("Zola", (await admin.Open(page.Links.Single(link => link.Contains("cursor=", StringComparison.Ordinal)))).Says("Customer c0").Text);
        Assert.Equal(27, (await admin.Open("/console/customers?search=cust&format=csv")).Html.Trim().Split('\n').Length);
        (await admin.Open("/console/customers?search=nobody")).Says("Nothing matches");
    }

    private static IEnumerable<string> Reached(IEnumerable<Shown> pages) => pages.Select(page => page.Url.Segments.ElementAtOrDefault(2) ?? "").Distinct();
}
