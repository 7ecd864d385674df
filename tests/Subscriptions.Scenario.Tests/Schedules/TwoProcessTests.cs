using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Jobs;

namespace Subscriptions.Scenario.Tests.Schedules;

[OwnStores]
public sealed class TwoProcessTests
{
    [Fact]
    public async Task Two_servers_generating_at_once_create_each_delivery_once()
    {
        Servers.RequireSql();
        await using var stores = new TestStores(useServers: true);
        await using var one = await Service.Start(new ServiceOptions { Stores = stores, Now = "2025-12-14" });
        await using var two = await Service.Start(new ServiceOptions { Stores = stores });
        await Steps.AtOnce(20, async i =>
        {
            await one.AddCustomer($"c{i}");
            return await two.Post("delivery-subscriptions", DeliveryTests.Terms(new { customerId = $"c{i}", billing = "postpaid", schedule = new { type = "daily" } }));
        });

        for (var day = 15; day < 20; day++)
        {
            await one.MoveTo($"2025-12-{day}", runJobs: false);
            await two.Get("sandbox/clock");
            var failures = await Task.WhenAll(new[] { one, two }.Select(server => server.Services.GetRequiredService<JobRunner>().RunDueAsync(default)));
            Assert.Equal([0, 0], failures);
        }

        var deliveries = await two.List("deliveries?status=pending");
        Assert.Equal((100, 100), (deliveries.Count, deliveries.DistinctBy(delivery => (delivery["customerId"], delivery["date"])).Count()));
    }
}
