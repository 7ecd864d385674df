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
                samples[index].Add(await work.RunAsync(Task.Delay(round)));
                await work.Settle();
            }

            Console.Error.WriteLine($"  {(turn < ToWarmUp ? "warming up" : "measuring ")} {string.Concat(samples.Select(taken => $"{taken[^1].PerSecond,9:N0}/s"))}");
        }

        return
        [
            .. from all in samples
               let measured = all[ToWarmUp..]
               select new Sample(Sample.MedianOf(measured.Select(s => s.PerSecond)), Sample.MedianOf(measured.Select(s => s.Median)), Sample.MedianOf(measured.Select(s => s.P99))),
        ];
    }
}
