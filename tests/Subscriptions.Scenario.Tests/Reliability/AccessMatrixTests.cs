using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Scenario.Tests.Payments.Fakes;
using Subscriptions.WebApi.Common;

namespace Subscriptions.Scenario.Tests.Reliability;

/// <summary>Holds the running service to <c>access.txt</c>, which says who may call each route.</summary>
public sealed class AccessMatrixTests
{
    private static readonly Dictionary<string, string[]> Stated = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Reliability", "access.txt"))
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .ToDictionary(words => $"{words[0]} {words[1]}", words => words[2..]);

    [Fact]
    public async Task Every_route_of_the_api_has_a_stated_policy()
    {
        await using var api = await Service.Start();

        var routes = api.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith(Api.Root, StringComparison.Ordinal))
            .Select(route => $"{route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods.Single()} {route.RoutePattern.RawText!.TrimEnd('/')}");

        Assert.Equal(Stated.Keys.Order(StringComparer.Ordinal), routes.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Each_caller_gets_in_where_the_policy_says_and_no_customer_reaches_another()
    {
        await using var stripe = await FakeProvider.Start("stripe");
        await using var api = await Service.Start(new ServiceOptions { Settings = stripe.Settings });
        var ids = await Household.SetUp(api);
        var operations = await Operation.All(api, ids, stripe.Name);
        Assert.Equal(Stated.Keys.Order(), operations.Select(operation => operation.Name).Order());
        (string Role, ApiClient Client)[] callers =
        [
            ("anonymous", api.As(null)), ("other", await api.AsCustomer("bob")), ("reader", await api.AsRole("reader")),
            ("owner", await api.AsCustomer("ann")), ("app", await api.AsRole("app")), ("admin", api),
        ];

        List<string> faults = [];
        foreach (var (role, client) in callers)
        {
            foreach (var operation in operations)
            {
                var (url, body) = (operation.Url(), operation.Body()?.ToJsonString());
                var reply = await client.Send(operation.Method, url, body);
                var namesAnn = ids.Values.Any($"{url} {body}".Contains);
                var isRight = (role, Stated[operation.Name].Contains(role == "other" ? "owner" : role)) switch
                {
                    ("anonymous", _) => reply.Status == 401 && reply["code"] == "unauthorized",
                    (_, false) => reply.Status == 403 && reply["code"] == "forbidden",
                    ("other", _) when namesAnn => reply.Status == 404,
                    ("other", _) => reply.Status == 200 && !reply.Text.Contains("\"ann\""),

                    // Had the owner been turned away too, the other's 404 would prove nothing.
                    ("owner", _) => reply.Status is < 300 or 409,
                    _ => reply.Status is not (401 or 403 or >= 500),
                };
                if (!isRight)
                    faults.Add($"{role}: {operation.Name} {body} answered {reply.Status} {reply.Text[..Math.Min(200, reply.Text.Length)]}");
            }
        }

        Assert.True(faults is [], string.Join('\n', faults));
    }
}
