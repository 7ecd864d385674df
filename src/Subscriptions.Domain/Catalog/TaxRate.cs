namespace Subscriptions.Domain.Catalog;

/// <param name="Region">A state or province. Its rate wins over the country's.</param>
/// <param name="Inclusive">Prices already contain the tax.</param>
public sealed record TaxRate(string Country, string Name, decimal Percent, string? Region = null, bool Inclusive = false)
{
    /// <summary>Such as <c>IN</c> or <c>US-CA</c>.</summary>
    public string Key => KeyOf(Country, Region);

    public static string KeyOf(string country, string? region) => region is null ? country : $"{country}-{region.ToUpperInvariant()}";

    public long TaxOn(long minorUnits) => Money.Share(minorUnits, Percent, Inclusive ? 100 + Percent : 100);
}
