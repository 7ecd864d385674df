using System.Diagnostics;
using Subscriptions.Benchmark.Load;
using Subscriptions.Benchmark.Servers;

namespace Subscriptions.Benchmark.Parts;

/// <summary>Every period ends at one instant. A renewal is the invoice, the charge to a sandbox card, the new period and their projection.</summary>
internal static class Renewals
{
    private const int ChecksPerSecond = 100;

    public static async Task RunAsync(Bench bench)
    {
        var (few, _, _) = await RenewAsync(bench, bench.Customers / 10);
        var (many, memory, checks) = await RenewAsync(bench, bench.Customers);

        bench.Scores.AtMost($"Each of {bench.Customers:N0} renewals, against {bench.Customers / 10:N0}", many, few, 1.3);
        bench.Scores.Under("Memory at the run's peak", memory, 500);
        bench.Scores.Note($"Checks during the run, {checks.PerSecond:F0} a second, all allowed: p99", Figure.Time(checks.P99));
    }

    private static async Task<(Figure Each, Figure Memory, Sample Checks)> RenewAsync(Bench bench, int count)
    {
        using var shop = await Shop.OpenAsync(bench, count, sandbox: true);
        var service = shop.Service;
        await shop.Check.RunAsync(Task.Delay(bench.Round), ChecksPerSecond);

        async Task<TimeSpan> RunAsync()
        {
            var clock = Stopwatch.StartNew();
            await service.SendAsync(HttpMethod.Post, "sandbox/clock", $$"""{"now":"{{Shop.PeriodEnd:s}}Z"}""");
            await service.SettleAsync();
            return clock.Elapsed;
        }

        var run = RunAsync();
        var checks = await shop.Check.RunAsync(run, ChecksPerSecond);
        var each = Figure.Time((await run).TotalMilliseconds / count);

        var revenue = await service.GetAsync("reports/revenue?currency=USD&consistent=true");
        Shop.Expect("What was collected", count * Shop.Price, revenue.GetProperty("total").GetProperty("collected").GetInt64());
        return (each, Figure.Memory(service.Process.PeakMemory), checks);
    }
}
