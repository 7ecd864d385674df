namespace Subscriptions.Domain.Catalog;

public enum PlanChangePolicy
{
    /// <summary>The period stays, and the new price is charged for the days left.</summary>
    Prorate,

    /// <summary>A full new period starts, less a credit for the days left.</summary>
    Restart,

    /// <summary>A paid period has to run out first.</summary>
    Blocked,
}

/// <param name="SignupPrice">A free or trial price given to each new customer whose type it allows.</param>
/// <param name="Stackable">A customer may hold several subscriptions to it at once.</param>
/// <param name="SalesQuota">The feature that each reported sale counts against.</param>
public sealed record Product(
    string Key,
    string Name,
    string? Description = null,
    PlanChangePolicy PlanChange = PlanChangePolicy.Prorate,
    string? SignupPrice = null,
    bool Stackable = false,
    string? SalesQuota = null)
{
    /// <summary>From the lowest tier to the highest.</summary>
    public IReadOnlyList<Plan> Plans { get; init; } = [];
}
