using System.Collections.Concurrent;
using NodaTime.Text;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Reliability;

[OwnStores]
public sealed class SurvivorTests
{
    private const int Customers = 40;

    [Fact]
    public async Task Two_processes_share_renewals_spends_consumes_and_webhooks_and_the_survivor_of_a_kill_finishes()
    {
        Servers.RequireSql();
        Servers.RequireMongo();
        await using var stores = new TestStores(useServers: true);
        await using var stripe = await FakeProvider.Start("stripe");
        var settings = new Dictionary<string, string?>(stripe.Settings) { ["Subscriptions:AdminKey"] = Service.AdminKey, ["Mail:Enabled"] = "false" };
        using var doomed = Cli.Serve(stores, ["--sandbox"], settings);
        using var survivor = Cli.Serve(stores, ["--sandbox"], settings);
        var (one, two) = (await doomed.Ready(Service.AdminKey), await survivor.Ready(Service.AdminKey));

        await one.Put("catalog", Catalogs.Shop);
        var plans = await Steps.AtOnce(Customers, async i =>
        {
            await one.AddCustomer($"c{i}");
            await two.SetCard($"c{i}");
            return await two.Subscription(await two.Buy($"c{i}", "basic"));
        });

        // The clock runs on from just before the first renewal, so both schedulers find the same work.
        var firstDue = plans.Min(plan => InstantPattern.ExtendedIso.Parse(plan["currentPeriodEnd"]).Value);
        await one.MoveTo($"{firstDue - Duration.FromMinutes(30)}");
        await Steps.AtOnce(2, async i => await one.Buy((await one.Grant((await one.AddCustomer($"busy{i}")).Id, 1000))["customerId"], "pro"));
        var checkouts = await Steps.AtOnce(Customers / 4, async i =>
            await one.Post("subscriptions", new { customerId = (await one.AddCustomer($"new{i}")).Id, price = "basic", provider = "stripe" }));
        var webhooks = new ConcurrentQueue<Webhook>(checkouts.SelectMany(checkout => stripe.Pay(checkout["checkout.providerReference"])));
        await one.MoveTo($"{firstDue - Duration.FromSeconds(2)}");

        var isKilled = 0;
        var rounds = await Steps.AtOnce(8, async worker =>
        {
            var round = 0;
            for (var afterKill = 0; afterKill < 3 || !webhooks.IsEmpty; round++, afterKill += isKilled)
            {
                var customer = $"customers/busy{worker % 2}";
                await OnBoth(api => api.Post($"{customer}/wallet/spends", new { credits = 0.01m }, $"spend-{worker}-{round}"));
                await OnBoth(api => api.Post($"{customer}/entitlements/reports/consume", null, $"consume-{worker}-{round}"));
                if (webhooks.TryDequeue(out var webhook))
                    await OnBoth(api => api.As(null).Post("/webhooks/stripe", stripe.Signed(webhook)));

                var hasRenewed = (await two.Subscription(plans[worker].Id))["latestInvoice.id"] != plans[worker]["latestInvoice.id"];
                if (hasRenewed && Interlocked.Exchange(ref isKilled, 1) == 0)
                    doomed.Kill();
            }

            return round;
        });

        await two.MoveTo($"{firstDue + Duration.FromDays(1)}");

        // What the killed process had claimed is free again when its lease runs out.
        await two.UntilAnswered("customers?consistent=true", "read_store_behind");
        var invoices = await two.List("invoices");
        Assert.Equal(((2 * Customers) + 2 + checkouts.Length, true), (invoices.Count, invoices.All(invoice => invoice["status"] == "paid")));
        Assert.Equal(invoices.Count, (await two.List("payments?status=succeeded")).Count);
        Assert.Equal(2000 - (rounds.Sum() * 0.01m), (await two.Wallet("busy0")).Number("balance") + (await two.Wallet("busy1")).Number("balance"));
        Assert.Equal(rounds.Sum(), (await two.Check("busy0", "reports")).Long("used") + (await two.Check("busy1", "reports")).Long("used"));
        await two.ExpectSound();
        Assert.DoesNotContain("fail:", doomed.Output + survivor.Output);

        // The same request goes to both at once. Only the killed one may fail to answer.
        async Task OnBoth(Func<ApiClient, Task<Reply>> request)
        {
            var (first, second) = (request(one), request(two));
            await second;
            try
            {
                await first;
            }
            catch (HttpRequestException) when (isKilled == 1)
            {
            }
        }
    }
}
