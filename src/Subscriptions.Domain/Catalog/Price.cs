namespace Subscriptions.Domain.Catalog;

/// <param name="Amount">In minor units.</param>
/// <param name="Then">The price that a trial moves to when it ends.</param>
/// <param name="StripePriceId">A recurring price at Stripe. Whoever buys this one through Stripe is then renewed by Stripe.</param>
public sealed record Price(
    string Key,
    long Amount,
    Currency Currency,
    BillingPeriod Period,
    string? Name = null,
    bool Recurring = true,
    int GraceDays = 0,
    bool Trial = false,
    string? Then = null,
    string? StripePriceId = null)
{
    public bool IsPaid => Amount > 0;
}
