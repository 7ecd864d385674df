namespace Subscriptions.Domain.Catalog;

/// <param name="Amount">In minor units.</param>
/// <param name="Then">The price that a trial moves to when it ends.</param>
public sealed record Price(
    string Key,
    long Amount,
    Currency Currency,
    BillingPeriod Period,
    string? Name = null,
    bool Recurring = true,
    int GraceDays = 0,
    bool Trial = false,
    string? Then = null)
{
    public bool IsPaid => Amount > 0;
}
