using System.Diagnostics;

namespace Subscriptions.Benchmark.Load;

/// <summary>The kinds of work take turns, so that a slow spell of the machine falls on all of them alike.</summary>
internal static class Rounds
{
    private const int ToWarmUp = 3;
    private const int ToMeasure = 5;

    /// <returns>For each kind, the median over the rounds of each figure.</returns>
    public static async Task<Sample[]> CompareAsync(TimeSpan round, params Work[] kinds)
    {
        var samples = kinds.Select(_ => new List<Sample>()).ToList();
        for (var turn = 0; turn < ToWarmUp + ToMeasure; turn++)
        {
            foreach (var (index, work) in kinds.Index())
            {
                var sample = await work.RunAsync(Task.Delay(round));
                var clock = Stopwatch.StartNew();
                await work.Settle();
                samples[index].Add(sample with { Backlog = clock.Elapsed.TotalMilliseconds });
            }

            Console.Error.WriteLine($"  {(turn < ToWarmUp ? "warming up" : "measuring ")} {string.Concat(samples.Select(taken => $"{taken[^1].PerSecond,9:N0}/s"))}");
        }

        return [.. samples.Select(all => MediansOf(all[ToWarmUp..]))];
    }

    private static Sample MediansOf(List<Sample> rounds)
    {
        double Median(Func<Sample, double> figure) => Sample.MedianOf(rounds.Select(figure));
        return new(Median(round => round.PerSecond), Median(round => round.Median), Median(round => round.P99)) { Backlog = Median(round => round.Backlog) };
    }
}
