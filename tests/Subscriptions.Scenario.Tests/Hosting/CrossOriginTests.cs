namespace Subscriptions.Scenario.Tests.Hosting;

[OwnStores]
public sealed class CrossOriginTests
{
    private const string Shop = "https://shop.example.com";
    private const string AllowOrigin = "Access-Control-Allow-Origin";

    [Fact]
    public async Task Only_the_named_origins_may_call_and_only_the_api()
    {
        var options = new ServiceOptions();
        await using var api = await Service.Start(options);
        Assert.DoesNotContain(AllowOrigin, (await Call(api, HttpMethod.Options, "/api/v1/customers/ann", Shop)).Headers);

        options.Settings["Cors:Origins"] = "https://Shop.example.com:443/, http://localhost:3000";
        await api.Restart();

        var (status, preflight) = await Call(api, HttpMethod.Options, "/api/v1/customers/ann", Shop);
        Assert.Equal((204, Shop, "PUT"), (status, preflight[AllowOrigin], preflight["Access-Control-Allow-Methods"]));
        Assert.Equal("authorization,idempotency-key", preflight["Access-Control-Allow-Headers"]);

        // A script must be able to read refusals too, wherever they are made.
        foreach (var (path, key, expected) in new[] { ("catalog", Service.AdminKey, 200), ("catalog", "wrong", 401), ("customers/nobody", Service.AdminKey, 404) })
        {
            (status, var headers) = await Call(api, HttpMethod.Get, $"/api/v1/{path}", "http://localhost:3000", key);
            Assert.Equal((expected, "http://localhost:3000", "Origin"), (status, headers[AllowOrigin], headers["Vary"]));
            Assert.Contains("Retry-After", headers["Access-Control-Expose-Headers"]);
            Assert.DoesNotContain("Access-Control-Allow-Credentials", headers);
        }

        foreach (var (path, origin) in new[] { ("/api/v1/catalog", "http://shop.example.com"), ("/api/v1/catalog", $"{Shop}.example.org"), ("/console/sign-in", Shop), ("/portal", Shop) })
        {
            Assert.DoesNotContain(AllowOrigin, (await Call(api, HttpMethod.Options, path, origin)).Headers);
            Assert.DoesNotContain(AllowOrigin, (await Call(api, HttpMethod.Get, path, origin)).Headers);
        }
    }

    private static async Task<(int Status, Dictionary<string, string> Headers)> Call(Service api, HttpMethod method, string path, string origin, string key = Service.AdminKey)
    {
        using var request = new HttpRequestMessage(method, new Uri(api.Address, path)) { Headers = { { "Origin", origin } } };
        if (method == HttpMethod.Options)
        {
            request.Headers.Add("Access-Control-Request-Method", "PUT");
            request.Headers.Add("Access-Control-Request-Headers", "authorization,idempotency-key");
        }
        else
        {
            request.Headers.Authorization = new("Bearer", key);
        }

        using var response = await ApiClient.Http.SendAsync(request);
        return ((int)response.StatusCode, response.Headers.ToDictionary(header => header.Key, header => string.Join(',', header.Value)));
    }
}
