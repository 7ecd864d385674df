using System.Globalization;

namespace Subscriptions.Domain.Common;

public readonly record struct Money(long MinorUnits, Currency Currency)
{
    /// <summary>The largest amount accepted from outside. It leaves room for sums, and JavaScript holds it exactly.</summary>
    public const long MaxMinorUnits = 1_000_000_000_000;

    public decimal MajorUnits => new decimal(1, 0, 0, isNegative: false, (byte)Currency.Exponent) * MinorUnits;

    public static Money operator -(Money money) => money with { MinorUnits = -money.MinorUnits };

    /// <summary>The amount × part ÷ whole, with halves rounded away from zero.</summary>
    public static long Share(long minorUnits, decimal part, decimal whole) =>
        // Multiply first: dividing first can push an exact half to the wrong side.
        (long)Math.Round(minorUnits * part / whole, MidpointRounding.AwayFromZero);

    public override string ToString() =>
        $"{MajorUnits.ToString($"N{Currency.Exponent}", CultureInfo.InvariantCulture)} {Currency}";
}
