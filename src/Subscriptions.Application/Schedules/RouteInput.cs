using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <param name="DistanceKm">The road distance, if the caller knows it. Otherwise the great-circle distance is used.</param>
public sealed record RouteInput(Place Pickup, Place Dropoff, decimal? DistanceKm = null)
{
    internal TripRoute ToRoute(Caller caller)
    {
        // A customer could otherwise understate the distance, which is what the plan limits.
        if (DistanceKm is not null)
            caller.EnsureBusiness("state a road distance");

        return TripRoute.Between(Pickup, Dropoff, DistanceKm);
    }
}

internal sealed class RouteValidator : AbstractValidator<RouteInput>
{
    public RouteValidator()
    {
        var place = new InlineValidator<Place>
        {
            v => v.RuleFor(p => p.Latitude).Between(-90d, 90d),
            v => v.RuleFor(p => p.Longitude).Between(-180d, 180d),
            v => v.RuleFor(p => p.Address).Text(),
        };
        RuleFor(r => r.Pickup).SetValidator(place);
        RuleFor(r => r.Dropoff).SetValidator(place);
        RuleFor(r => r.DistanceKm).Between(0.001m, 40_000m);
    }
}

internal static class SlotRules
{
    public static void Slots<T>(this IRuleBuilder<T, IReadOnlyList<TripSlot>> rule) => rule
        .Must(slots => slots.Count is >= 1 and <= TripSlot.MostPerWeek && slots.All(slot => slot is not null))
        .WithMessage($"Must be 1 to {TripSlot.MostPerWeek} slots, each with a day and a time.");
}
