using System.Net;
using System.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Subscriptions.Scenario.Tests.Notifications;
using Subscriptions.Scenario.Tests.Pages;
using Subscriptions.WebApi.Identity;

namespace Subscriptions.Scenario.Tests.Hosting;

/// <summary>The test plays the proxy: it calls from loopback with the headers that one would add.</summary>
[OwnStores]
public sealed class ProxyTests
{
    private const string Public = "https://billing.example.com";
    private const string Guesser = "203.0.113.7";

    [Fact]
    public async Task Behind_a_trusted_proxy_links_cookies_redirects_and_the_throttle_are_the_browser_s()
    {
        await using var issuer = await Receiver.Start();
        issuer.Answer = http => http.Response.WriteAsJsonAsync(new { issuer = issuer.Url, authorization_endpoint = $"{issuer.Url}/authorize" });
        await using var api = await Start(new()
        {
            ["Proxy:Trusted"] = "127.0.0.1, 10.0.0.0/8, ::1",
            ["Subscriptions:PublicUrl"] = $"{Public}/",
            ["Oidc:Authority"] = issuer.Url,
            ["Oidc:ClientId"] = "console",
        });
        await api.AddCustomer("ann");

        Assert.StartsWith($"{Public}/portal", (await api.Post("customers/ann/tokens"))["portalUrl"]);
        Assert.StartsWith($"{Public}/pay/", (await api.Post("subscriptions", new { customerId = "ann", price = "basic" }))["latestInvoice.payUrl"]);

        using var gate = await Forward(api, "/console", Guesser);
        Assert.Equal("/console/sign-in?returnUrl=%2Fconsole", gate.Headers.Location!.OriginalString);

        using var challenge = await Forward(api, "/console/sign-in?handler=oidc", Guesser);
        Assert.Equal($"{Public}/console/oidc-callback", HttpUtility.ParseQueryString(challenge.Headers.Location!.Query)["redirect_uri"]);
        Assert.All(challenge.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("; secure", cookie));

        // What a client writes into the header itself stands before its real address, and is not believed.
        for (var attempt = 0; attempt < SignInThrottle.MostFailures; attempt++)
            Assert.Equal(HttpStatusCode.Unauthorized, await SignIn(api, $"198.51.100.{attempt}, {Guesser}, 10.1.2.3", "wrong"));

        Assert.Equal(HttpStatusCode.TooManyRequests, await SignIn(api, Guesser, Service.AdminKey));
        Assert.Equal(HttpStatusCode.Redirect, await SignIn(api, "203.0.113.8, 10.1.2.3", Service.AdminKey));
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData("10.0.0.0/8", false)]
    [InlineData("127.0.0.0/8", true)]
    public async Task Forwarded_headers_count_only_from_a_proxy_that_the_settings_name(string? trusted, bool believed)
    {
        await using var api = await Start(new() { ["Proxy:Trusted"] = trusted });
        using var form = await Forward(api, "/console/sign-in", Guesser);
        for (var attempt = 0; attempt < SignInThrottle.MostFailures; attempt++)
            await SignIn(api, Guesser, "wrong");

        Assert.Equal(believed, form.Headers.GetValues("Set-Cookie").Single().Contains("; secure", StringComparison.Ordinal));
        Assert.Equal(believed ? HttpStatusCode.Redirect : HttpStatusCode.TooManyRequests, await SignIn(api, "203.0.113.8", Service.AdminKey));
    }

    private static Task<Service> Start(Dictionary<string, string?> settings) => Service.Start(new ServiceOptions
    {
        Catalog = Catalogs.Shop,
        Settings = settings,
        Services = services => services.AddSingleton(new SignInThrottle(new FakeTimeProvider())),
    });

    private static async Task<HttpStatusCode> SignIn(Service api, string client, string key)
    {
        using var form = await Forward(api, "/console/sign-in", client);
        var fields = new Shown(200, api.Address, await form.Content.ReadAsStringAsync()).Fields();
        fields["key"] = key;
        using var answer = await Forward(api, "/console/sign-in", client, new FormUrlEncodedContent(fields), form.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);
        return answer.StatusCode;
    }

    private static async Task<HttpResponseMessage> Forward(Service api, string path, string client, HttpContent? body = null, string cookie = "none=")
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(api.Address, path))
        {
            Content = body,
            Headers = { { "X-Forwarded-For", client }, { "X-Forwarded-Proto", "https" }, { "X-Forwarded-Host", new Uri(Public).Host }, { "Cookie", cookie } },
        };
        return await ApiClient.Http.SendAsync(request);
    }
}
