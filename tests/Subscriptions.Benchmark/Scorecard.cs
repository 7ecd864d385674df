using System.Runtime.InteropServices;

namespace Subscriptions.Benchmark;

/// <summary>Collects the figures, and prints them as the table in docs/performance.md.</summary>
internal sealed class Scorecard
{
    private readonly List<string> _rows = [];

    public void AtLeast(string work, Figure measured, Figure baseline, double ratio) =>
        Add(work, measured, $"{baseline}", $"{measured.Value / baseline.Value:F2}×", $"≥ {ratio:F1}×", measured.Value / baseline.Value >= ratio);

    public void AtMost(string work, Figure measured, Figure baseline, double ratio) =>
        Add(work, measured, $"{baseline}", $"{measured.Value / baseline.Value:F2}×", $"≤ {ratio:F1}×", measured.Value / baseline.Value <= ratio);

    public void Under(string work, Figure measured, double limit) => Add(work, measured, "", "", $"< {measured with { Value = limit }}", measured.Value < limit);

    public void Note(string work, Figure measured) => Add(work, measured, "", "", "", isMet: null);

    public void Print()
    {
        Console.WriteLine($"\n{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}\n");
        Console.WriteLine("| Work | Measured | Baseline | Ratio | Target | Met |\n|---|--:|--:|--:|--:|---|");
        _rows.ForEach(Console.WriteLine);
    }

    private void Add(string work, Figure measured, string baseline, string ratio, string target, bool? isMet)
    {
        _rows.Add($"| {work} | {measured} | {baseline} | {ratio} | {target} | {isMet switch { true => "yes", false => "**no**", null => "" }} |");
        Console.Error.WriteLine(_rows[^1]);
    }
}

internal readonly record struct Figure(double Value, string Unit)
{
    public static Figure Rate(double perSecond) => new(perSecond, "/s");

    public static Figure Time(double milliseconds) => new(milliseconds, " ms");

    public static Figure Memory(long bytes) => new(bytes / 1e6, " MB");

    public override string ToString() => Value >= 100 ? $"{Value:N0}{Unit}" : $"{Value:G3}{Unit}";
}
