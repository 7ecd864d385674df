namespace Subscriptions.Domain.Schedules;

public sealed record Place(double Latitude, double Longitude, string? Address = null);

/// <param name="DistanceKm">The caller's road distance if they gave one, otherwise the great-circle distance.</param>
public sealed record TripRoute(Place Pickup, Place Dropoff, decimal DistanceKm)
{
    private const double EarthRadiusKm = 6371.0088;

    public static TripRoute Between(Place pickup, Place dropoff, decimal? roadDistanceKm) => new(pickup, dropoff, roadDistanceKm ?? GreatCircleKm(pickup, dropoff));

    /// <summary>By the haversine formula, to the metre.</summary>
    public static decimal GreatCircleKm(Place from, Place to)
    {
        static double Haversine(double degrees) => Math.Pow(Math.Sin(double.DegreesToRadians(degrees) / 2), 2);
        static double Cos(double degrees) => Math.Cos(double.DegreesToRadians(degrees));

        var chord = Haversine(to.Latitude - from.Latitude) + (Cos(from.Latitude) * Cos(to.Latitude) * Haversine(to.Longitude - from.Longitude));
        return Math.Round((decimal)(2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, chord)))), 3);
    }
}
