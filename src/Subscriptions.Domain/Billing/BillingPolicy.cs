namespace Subscriptions.Domain.Billing;

/// <param name="UnpaidDays">How long a first invoice, or one for a plan change, may stay open.</param>
/// <param name="ChargeRetryDays">When a failed automatic charge is tried again, in days after the first try.</param>
public sealed record BillingPolicy(int UnpaidDays, IReadOnlyList<int> ChargeRetryDays)
{
    public static readonly BillingPolicy Default = new(7, [1, 2, 4, 6, 10]);
}
