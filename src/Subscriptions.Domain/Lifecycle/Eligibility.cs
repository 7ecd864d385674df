using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

/// <summary>Whether a customer may buy a price. Buying, and asking beforehand, use the same answer.</summary>
internal static class Eligibility
{
    private const int MostStacked = 200;

    public static Refusal? ForCustomerType(Plan plan, string customerType) => plan.IsOpenTo(customerType)
        ? null
        : new("customer_type_not_allowed", $"Plan '{plan.Key}' is for {string.Join(" and ", plan.CustomerTypes!)} customers, not '{customerType}'. Choose another plan.");

    /// <param name="held">The customer's subscriptions to the offer's product: the live ones, and any that began as a trial.</param>
    public static Refusal? ForHoldings(Offer offer, IReadOnlyList<Subscription> held, CatalogSnapshot catalog)
    {
        if (offer.Price.Trial && held.Any(subscription => subscription.BeganAsTrial))
            return new("trial_already_used", $"The customer has had a trial of {offer.Product.Name}. Choose a paid or free price.");

        if (offer.Product.Stackable)
        {
            return held.Count(subscription => subscription.IsLive) < MostStacked
                ? null
                : new("too_many_subscriptions", $"The customer holds {MostStacked} subscriptions to {offer.Product.Name}. Buy again when one has ended.");
        }

        var blocking = held.FirstOrDefault(subscription => subscription.IsPaidFor(catalog));
        if (blocking is not null && offer.Product.PlanChange == PlanChangePolicy.Blocked)
            return blocking.StillActive();

        blocking ??= held.FirstOrDefault(subscription => subscription.IsLive && !offer.Price.IsPaid && subscription.Price == offer.Price.Key);
        return blocking is null
            ? null
            : new("already_subscribed", $"The customer already has {offer.Product.Name} through {blocking.Id}. Change or renew that subscription instead.");
    }
}
