using System.Diagnostics;
using Subscriptions.Benchmark.Load;
using Subscriptions.Benchmark.Servers;

namespace Subscriptions.Benchmark.Parts;

/// <summary>Lag as a client sees it: from a spend's answer until a list shows it.</summary>
internal static class ProjectionLag
{
    private static readonly TimeSpan BetweenProbes = TimeSpan.FromMilliseconds(40);

    /// <returns>The 99th percentile, in milliseconds.</returns>
    public static async Task<double> MeasureAsync(Shop shop, double spendsPerSecond, TimeSpan duration)
    {
        var load = shop.Spend.RunAsync(Task.Delay(duration), spendsPerSecond);

        // On a schedule, so that a stall counts for as many probes as it lasts.
        var lags = await Task.WhenAll(Enumerable.Range(0, (int)(duration / BetweenProbes)).Select(turn => ProbeAsync(shop, turn * BetweenProbes)));
        return (await load).PerSecond is var reached && reached >= 0.95 * spendsPerSecond
            ? Sample.Of(lags, duration).P99
            : throw new InvalidDataException($"The load reached {reached:N0} spends a second, and should be {spendsPerSecond:N0}.");
    }

    private static async Task<double> ProbeAsync(Shop shop, TimeSpan after)
    {
        await Task.Delay(after);
        var reference = Guid.NewGuid();
        await shop.Service.SendAsync(HttpMethod.Post, $"customers/{Shop.AnyCustomer(shop.Customers)}/wallet/spends", $$"""{"credits":1,"reference":"{{reference}}"}""");
        var clock = Stopwatch.StartNew();
        while ((await shop.Service.GetAsync($"wallet-transactions?reference={reference}")).GetProperty("data").GetArrayLength() == 0)
            await Task.Delay(20);
        return clock.Elapsed.TotalMilliseconds;
    }
}
