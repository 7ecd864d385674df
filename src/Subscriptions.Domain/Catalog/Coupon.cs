namespace Subscriptions.Domain.Catalog;

public enum CouponDuration
{
    Once,
    Repeating,
    Forever,
}

/// <param name="AmountOff">In minor units of the currency.</param>
/// <param name="Periods">How many periods a repeating coupon lasts.</param>
/// <param name="ExpiresAt">From then on it cannot be redeemed. Discounts already running go on.</param>
/// <param name="Products">The products that it is good for. Without any, all.</param>
public sealed record Coupon(
    string Key,
    decimal? PercentOff = null,
    long? AmountOff = null,
    Currency? Currency = null,
    CouponDuration Duration = CouponDuration.Once,
    int? Periods = null,
    Instant? ExpiresAt = null,
    int? MaxRedemptions = null,
    IReadOnlyList<string>? Products = null)
{
    public bool Lasts(int periodsUsed) => Duration == CouponDuration.Forever || periodsUsed < (Periods ?? 1);

    /// <summary>The discount on a line that charges for <paramref name="days"/> of a period of <paramref name="periodDays"/>.</summary>
    public long DiscountOn(Money amount, int days = 1, int periodDays = 1)
    {
        if (PercentOff is { } percent)
            return Money.Share(amount.MinorUnits, percent, 100);

        return amount.Currency == Currency ? Math.Min(amount.MinorUnits, Money.Share(AmountOff ?? 0, days, periodDays)) : 0;
    }

    public Refusal? RefusalFor(string product, Currency currency, Instant now)
    {
        if (now >= ExpiresAt)
            return new("coupon_expired", $"Coupon '{Key}' expired at {ExpiresAt}. Buy without it or use another.");
        if (Products is [_, ..] && !Products.Contains(product))
            return new("coupon_not_applicable", $"Coupon '{Key}' is only good for {string.Join(", ", Products)}.");
        if (AmountOff is not null && Currency != currency)
            return new("coupon_not_applicable", $"Coupon '{Key}' takes off {Currency}. Choose a price in that currency.");

        return null;
    }
}
