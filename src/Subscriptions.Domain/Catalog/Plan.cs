namespace Subscriptions.Domain.Catalog;

/// <param name="CustomerTypes">Who may buy it. Without any, everyone.</param>
/// <param name="Credits">Granted to the wallet for each paid period.</param>
/// <param name="MaxMembers">How many customers may share a subscription, the owner included.</param>
/// <param name="CommissionPercent">The share of each reported sale that is invoiced.</param>
public sealed record Plan(
    string Key,
    string Name,
    string? Description = null,
    string? ImageUrl = null,
    IReadOnlyList<string>? CustomerTypes = null,
    IReadOnlyDictionary<string, FeatureValue>? Features = null,
    decimal? Credits = null,
    int? MaxMembers = null,
    decimal? CommissionPercent = null,
    TripAllowance? Trips = null)
{
    public const int MostMembers = 1000;

    public IReadOnlyList<Price> Prices { get; init; } = [];

    public bool IsOpenTo(string customerType) => CustomerTypes is null or [] || CustomerTypes.Contains(customerType);

    /// <summary>What the plan gives of the feature, or null if it gives nothing.</summary>
    public FeatureValue? Grant(string feature) => Features?.GetValueOrDefault(feature) is { IsGranted: true } value ? value : null;
}

public sealed record TripAllowance(int PerMonth, decimal MaxDistanceKm);
