namespace Subscriptions.Domain.Reports;

public sealed record FigureValue(Figure Figure, string? Label, decimal Value);

/// <summary>The sums of one day or one month, in one currency or in none.</summary>
public sealed class ReportBucket : Aggregate
{
    public const string NoCurrency = "none";
    public const string OtherReasons = "other";
    public const string ErasedReasons = "erased";

    /// <summary>Reasons are free text, so their number needs a bound. Every other label comes from the catalog or the code.</summary>
    private const int MostReasons = 50;

    private ReportBucket()
    {
    }

    public string Scope { get; private init; } = "";

    /// <summary>Such as <c>2027-01</c> or <c>2027-01-31</c>.</summary>
    public string Period { get; private init; } = "";

    public IReadOnlyList<FigureValue> Figures { get; private set; } = [];

    public static string IdOf(string scope, string period) => $"{scope}:{period}";

    public static ReportBucket Open(string scope, string period) => new() { Id = IdOf(scope, period), Scope = scope, Period = period };

    public void Add(IEnumerable<Fact> facts)
    {
        var sums = Figures.ToDictionary(known => (known.Figure, known.Label), known => known.Value);
        foreach (var fact in facts)
        {
            if (fact is { Figure: Figure.Cancellations, Value: < 0 })
            {
                EraseReason(sums, (fact.Figure, fact.Label));
                continue;
            }

            var isOneTooMany = fact.Figure == Figure.Cancellations && !sums.ContainsKey((fact.Figure, fact.Label)) && sums.Keys.Count(key => key.Figure == fact.Figure) >= MostReasons;
            var key = (fact.Figure, isOneTooMany ? OtherReasons : fact.Label);
            sums[key] = sums.GetValueOrDefault(key) + fact.Value;
        }

        Figures = [.. sums.Select(sum => new FigureValue(sum.Key.Figure, sum.Key.Label, sum.Value)).OrderBy(sum => sum.Figure).ThenBy(sum => sum.Label, StringComparer.Ordinal)];
    }

    /// <summary>A reason that was counted among the others left no words here.</summary>
    private static void EraseReason(Dictionary<(Figure, string?), decimal> sums, (Figure, string?) reason)
    {
        if (!sums.Remove(reason, out var count))
            return;

        if (count > 1)
            sums[reason] = count - 1;

        sums[(Figure.Cancellations, ErasedReasons)] = sums.GetValueOrDefault((Figure.Cancellations, ErasedReasons)) + 1;
    }
}
