using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Wallets;

/// <summary>Something that a customer does, to be priced in credits.</summary>
public sealed record PricedAction(string Action, string? Module, decimal? DistanceKm, decimal? Price);

public static class CreditPricing
{
    /// <summary>The most specific rule that matches. The catalog refuses rules that could tie.</summary>
    public static CreditRule? Match(IEnumerable<CreditRule> rules, string customerType, PricedAction action) => rules
        .Where(rule => rule.Action == action.Action
            && (rule.CustomerType is null || rule.CustomerType == customerType)
            && (rule.Module is null || rule.Module == action.Module)
            && (!rule.HasRange || IsWithin(rule, rule.By == RuleMeasure.Price ? action.Price : action.DistanceKm)))
        .MaxBy(rule => rule.Specificity);

    public static decimal CreditsFor(CreditRule rule, decimal distanceKm) =>
        rule.PerKm ? Math.Round(rule.Credits * distanceKm, 2, MidpointRounding.AwayFromZero) : rule.Credits;

    private static bool IsWithin(CreditRule rule, decimal? measure) => measure >= (rule.Min ?? 0) && !(measure >= rule.Max);
}
