namespace Subscriptions.Domain.Catalog;

public enum RuleMeasure
{
    DistanceKm,
    Price,
}

/// <summary>Prices an action in credits.</summary>
/// <param name="By">What <c>min</c> and <c>max</c> measure. The range includes its start and excludes its end.</param>
/// <param name="PerKm">The credits are per kilometre, not flat.</param>
public sealed record CreditRule(
    string Key,
    string Action,
    decimal Credits,
    string? CustomerType = null,
    string? Module = null,
    RuleMeasure? By = null,
    decimal? Min = null,
    decimal? Max = null,
    bool PerKm = false,
    string? Name = null)
{
    public bool HasRange => Min is not null || Max is not null;

    /// <summary>How many conditions it sets beyond the action.</summary>
    public int Specificity => (CustomerType is null ? 0 : 1) + (Module is null ? 0 : 1) + (HasRange ? 1 : 0);

    /// <summary>True if some action would match both rules, with neither more specific.</summary>
    public bool TiesWith(CreditRule other) =>
        Action == other.Action
        && Specificity == other.Specificity
        && CanAgree(CustomerType, other.CustomerType)
        && CanAgree(Module, other.Module)
        && (By != other.By || ((Min ?? 0) < (other.Max ?? decimal.MaxValue) && (other.Min ?? 0) < (Max ?? decimal.MaxValue)));

    private static bool CanAgree(string? one, string? other) => one is null || other is null || one == other;
}
