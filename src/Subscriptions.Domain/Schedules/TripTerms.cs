using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Schedules;

/// <summary>What a subscription, as it stands, allows its trip pass.</summary>
public sealed class TripTerms(Subscription subscription, CatalogSnapshot catalog)
{
    private static readonly BillingPeriod Month = BillingPeriod.Parse("P1M");

    private readonly Offer _offer = catalog.Resolve(subscription.Offer);

    public Subscription Subscription => subscription;

    public TripAllowance? Allowance => _offer.Plan.Trips;

    /// <summary>Months are counted from the subscription's start.</summary>
    public Interval MonthOf(Instant instant) => Month.Containing(instant, subscription.StartedAt ?? subscription.CreatedAt, subscription.TimeZone);

    public bool Fits(TripRoute route) => route.DistanceKm <= Allowance?.MaxDistanceKm;

    /// <summary>Whether the subscription gave access at that instant, or is set to.</summary>
    public bool Covers(Instant instant)
    {
        if (!(subscription.StartedAt <= instant) || subscription.Status == SubscriptionStatus.Unpaid)
            return false;

        var renews = subscription is { AutoRenew: true, CancelAt: null, Status: SubscriptionStatus.Active };
        var end = subscription.EndedAt ?? subscription.PausedAt ?? subscription.GraceEndsAt ?? (renews ? null : subscription.CurrentPeriodEnd);
        return !(instant >= end);
    }

    public void EnsureFits(TripRoute route)
    {
        if (Allowance is null)
            throw new DomainException("not_a_trip_plan", $"Plan '{_offer.Plan.Key}' has no trips. Choose a price of a plan that has.");
        if (!Fits(route))
        {
            throw new DomainException(
                "route_too_long",
                FormattableString.Invariant($"The route is {route.DistanceKm:0.###} km, and the plan allows {Allowance.MaxDistanceKm:0.###}. Choose a plan for longer trips."),
                new Dictionary<string, object?> { ["distanceKm"] = route.DistanceKm, ["maxDistanceKm"] = Allowance.MaxDistanceKm });
        }
    }
}
