using System.Diagnostics;
using Subscriptions.Benchmark.Load;
using Subscriptions.Benchmark.Servers;

namespace Subscriptions.Benchmark.Parts;

internal static class StartUp
{
    private const int Starts = 5;

    public static async Task RunAsync(Bench bench)
    {
        List<double> first = [], later = [];
        var folder = "";
        for (var i = 0; i < Starts; i++)
        {
            folder = bench.NewFolder();
            first.Add(await TimeAsync(bench, folder));
            later.Add(await TimeAsync(bench, folder));
        }

        bench.Scores.Under("Ready, in an empty folder", Figure.Time(Sample.MedianOf(first)), 3000);
        bench.Scores.Under("Ready, on a later start", Figure.Time(Sample.MedianOf(later)), 3000);

        using var idle = await Service.StartAsync(bench.Program, folder);

        // Polling for work fills the young generation and compiles more code, which takes minutes to level off.
        await Task.Delay(bench.Round * 45);
        bench.Scores.Under("Memory when idle", Figure.Memory(idle.Process.Memory), 250);
    }

    private static async Task<double> TimeAsync(Bench bench, string folder)
    {
        var clock = Stopwatch.StartNew();
        using var service = await Service.StartAsync(bench.Program, folder);
        await service.GetAsync("/health/ready");
        return clock.Elapsed.TotalMilliseconds;
    }
}
