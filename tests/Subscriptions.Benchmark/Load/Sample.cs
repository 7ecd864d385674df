namespace Subscriptions.Benchmark.Load;

/// <param name="Median">In milliseconds, as is <paramref name="P99"/>.</param>
internal sealed record Sample(double PerSecond, double Median, double P99)
{
    /// <summary>Milliseconds that the read models took to catch up after the load.</summary>
    public double Backlog { get; init; }

    public static Sample Of(IEnumerable<double> milliseconds, TimeSpan during)
    {
        List<double> sorted = [.. milliseconds.Order()];
        return new(sorted.Count / during.TotalSeconds, sorted[sorted.Count / 2], sorted[(int)(sorted.Count * 0.99)]);
    }

    public static double MedianOf(IEnumerable<double> values) => Of(values, TimeSpan.FromSeconds(1)).Median;
}
