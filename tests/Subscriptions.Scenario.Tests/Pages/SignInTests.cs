using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Subscriptions.Application.Common;
using Subscriptions.WebApi.Common;
using Subscriptions.WebApi.Identity;
using Subscriptions.WebApi.Pages.Admin;

namespace Subscriptions.Scenario.Tests.Pages;

public sealed class SignInTests
{
    public static string LinkOf(StringWriter banner) => Regex.Match(banner.ToString(), @"http\S+link=\S+").Value;

    [Fact]
    public async Task The_console_wants_its_cookie_the_api_does_not_take_it_and_signing_out_ends_it()
    {
        await using var api = await Catalogs.StartShop();
        using var visitor = new Visitor(api);
        Assert.Equal(302, (await api.TryGet("/console")).Status);

        var gate = (await visitor.Open("/console/customer?id=ann")).Says("Sign in to the console");
        (await visitor.Submit(gate, ("key", "wrong"))).Says("not known", 401);
        (await visitor.Submit(gate, ("key", (await api.Post("api-keys", new { name = "App", role = "app" }))["secret"]))).Says("An app key is for servers", 403);
        (await visitor.Submit(gate, ("key", (await api.Post("customers/ann/tokens"))["token"]))).Says("not known", 401);
        (await visitor.Submit(gate, ("key", Service.AdminKey))).Says("Customer ann");
        Assert.Equal("/console", (await visitor.Submit("/console/sign-in?returnUrl=/docs", ("key", Service.AdminKey))).Url.AbsolutePath);

        // Sent by hand, because a jar keeps it to the console's path.
        using var signIn = await ApiClient.Http.GetAsync(LinkOf(api.Output));
        foreach (var (path, status) in new[] { ("/console", HttpStatusCode.OK), ("/api/v1/customers", HttpStatusCode.Unauthorized), ("/portal", HttpStatusCode.Unauthorized) })
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(api.Address, path)) { Headers = { { "Cookie", signIn.Headers.GetValues("Set-Cookie").Single().Split(';')[0] } } };
            using var response = await ApiClient.Http.SendAsync(request);
            Assert.Equal(status, response.StatusCode);
        }

        (await visitor.Submit("/console/sign-out")).Says("Sign in to the console");
        (await visitor.Open("/console")).Says("Sign in to the console");
    }

    [Theory]
    [InlineData("localhost", null, false)]
    [InlineData("billing.example.com", null, true)]
    [InlineData("localhost", "https://billing.example.com", true)]
    public async Task Cookies_are_secure_anywhere_but_on_plain_loopback(string host, string? publicUrl, bool secure)
    {
        await using var api = await Service.Start(new ServiceOptions { Settings = { ["Subscriptions:PublicUrl"] = publicUrl } });
        foreach (var address in new[] { LinkOf(api.Output), $"{api.Address}console/sign-in" })
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { Host = host } };
            using var response = await ApiClient.Http.SendAsync(request);

            var flags = Assert.Single(response.Headers.GetValues("Set-Cookie")).Split("; ");
            Assert.Equal((true, true, secure), (flags.Contains("httponly"), flags.Contains("samesite=lax"), flags.Contains("secure")));
            Assert.Matches("^default-src 'none';.*form-action 'self'$", response.Headers.GetValues("Content-Security-Policy").Single());
        }
    }

    [Fact]
    public async Task A_reader_changes_nothing_and_is_signed_out_when_the_key_is_revoked()
    {
        await using var api = await Catalogs.StartShop();
        var key = await api.Post("api-keys", new { name = "Accountant", role = "reader" });
        using var reader = await Visitor.SignedIn(api, key["secret"]);
        using var admin = await Visitor.SignedIn(api);
        var page = await reader.Open("/console/customer?id=ann");

        foreach (var screen in ConsoleSite.Site.Screens.Where(screen => !screen.Roles.HasFlag(Roles.Reader)))
        {
            (await reader.Open($"/console/{screen.Name}?id=ann")).Says("needs the admin role", 403);
            (await reader.Post($"/console/{screen.Name}?id=ann", page, ("credits", "5"))).Says("needs the admin role", 403);
        }

        Assert.Empty(await api.Ledger("ann"));
        (await admin.Submit((await admin.Open($"/console/revoke-key?id={key.Id}")).Says("Revoke the key Accountant?"))).Says("The key is revoked");
        (await reader.Open("/console")).Says("Sign in to the console");
    }

    [Fact]
    public async Task A_session_holds_on_another_process_and_ends_when_the_key_in_the_settings_changes()
    {
        await using var stores = new TestStores();
        await using var first = await Service.Start(new ServiceOptions { Stores = stores });
        var current = first;
        using var admin = await Visitor.SignedIn(new ApiClient(() => current.Address, null));
        var form = await admin.Open("/console/new-key");

        var options = new ServiceOptions { Stores = stores };
        await using var second = current = await Service.Start(options);
        (await admin.Submit(form, ("name", "Made elsewhere"))).Says("sk_reader_");

        options.Settings["Subscriptions:AdminKey"] = "another-admin-key-of-enough-length";
        await second.Restart();
        (await admin.Open("/console")).Says("Sign in to the console");
    }

    [Fact]
    public async Task A_form_without_its_token_or_with_another_s_changes_nothing()
    {
        await using var api = await Catalogs.StartShop();
        using var admin = await Visitor.SignedIn(api);
        using var other = await Visitor.SignedIn(api);
        using var stranger = new Visitor(api);
        const string grant = "/console/grant-credits?id=ann";

        (await admin.Submit(grant, ("credits", "5"), ("__RequestVerificationToken", ""))).Says("nothing was changed", 400);
        (await admin.Submit(await other.Open(grant), ("credits", "5"))).Says("nothing was changed", 400);
        (await stranger.Submit("/console/sign-in", ("key", Service.AdminKey), ("__RequestVerificationToken", ""))).Says("form has expired", 400);
        Assert.Empty(await api.Ledger("ann"));
    }

    [Fact]
    public async Task Failed_attempts_are_throttled_until_the_window_ends()
    {
        var time = new FakeTimeProvider();
        await using var api = await Service.Start(new ServiceOptions { Services = services => services.AddSingleton(new SignInThrottle(time)) });
        using var visitor = new Visitor(api);
        for (var attempt = 0; attempt < SignInThrottle.MostFailures; attempt++)
        {
            (await visitor.SignIn(Service.AdminKey)).Says("Dashboard");
            (await visitor.SignIn("wrong")).Says("not known", 401);
        }

        (await visitor.SignIn(Service.AdminKey)).Says("Too many failed attempts", 429);
        time.Advance(SignInThrottle.Window);
        (await visitor.SignIn(Service.AdminKey)).Says("Dashboard");
    }

    [Fact]
    public async Task Only_a_sandbox_prints_a_link_that_signs_in_and_it_expires()
    {
        var time = new FakeTimeProvider();
        await using var api = await Service.Start(new ServiceOptions { Services = services => services.AddSingleton(provider => new SandboxLinks(provider.GetRequiredService<ISecrets>(), time)) });
        using var visitor = new Visitor(api);
        var link = LinkOf(api.Output);

        (await visitor.Open(link.Replace("link=9", "link=99"))).Says("link has expired", 401);
        (await visitor.Open(link)).Says("Dashboard");
        time.Advance(TimeSpan.FromMinutes(SandboxLinks.Minutes));
        (await visitor.Open(link)).Says("link has expired", 401);

        await using var live = await Service.Start(new ServiceOptions { Sandbox = false });
        using var outsider = new Visitor(live);
        Assert.Empty(LinkOf(live.Output));
        (await outsider.Open(new SandboxLinks(live.Services.GetRequiredService<ISecrets>(), TimeProvider.System).Issue())).Says("link has expired", 401);
    }
}
