using System.Diagnostics;
using Subscriptions.Benchmark.Load;
using Subscriptions.Benchmark.Servers;

namespace Subscriptions.Benchmark.Parts;

/// <summary>Lag as a client sees it: from a spend's answer until a list shows it.</summary>
internal static class ProjectionLag
{
    private const int Probes = 4;

    /// <returns>The 99th percentile, in milliseconds.</returns>
    public static async Task<double> MeasureAsync(Shop shop, double spendsPerSecond, TimeSpan duration)
    {
        var until = Task.Delay(duration);
        var load = shop.Spend.RunAsync(until, spendsPerSecond);
        var lags = await Task.WhenAll(Enumerable.Range(0, Probes).Select(_ => ProbeAsync(shop, until)));
        await Console.Error.WriteLineAsync($"  {lags.Sum(lag => lag.Count)} probes beside {(await load).PerSecond:N0} spends a second");
        return Sample.Of(lags.SelectMany(lag => lag), duration).P99;
    }

    private static async Task<List<double>> ProbeAsync(Shop shop, Task until)
    {
        List<double> lags = [];
        while (!until.IsCompleted)
        {
            // A pause of any length keeps probes from falling into step with the projector.
            await Task.Delay(Random.Shared.Next(100));
            var reference = Guid.NewGuid();
            await shop.Service.SendAsync(HttpMethod.Post, $"customers/{Shop.AnyCustomer(shop.Customers)}/wallet/spends", $$"""{"credits":1,"reference":"{{reference}}"}""");
            var clock = Stopwatch.StartNew();
            while ((await shop.Service.GetAsync($"wallet-transactions?reference={reference}")).GetProperty("data").GetArrayLength() == 0)
                await Task.Delay(20);
            lags.Add(clock.Elapsed.TotalMilliseconds);
        }

        return lags;
    }
}
