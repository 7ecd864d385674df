using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Billing;

public enum LineKind
{
    Plan,
    UnusedTime,
    Commission,
    Delivery,
}

/// <param name="Amount">Before discount. It contains the tax if the rate is inclusive, and is negative for a credit.</param>
public sealed record InvoiceLine(
    LineKind Kind,
    string Description,
    long Amount,
    long Discount = 0,
    TaxRate? TaxRate = null,
    Instant? PeriodStart = null,
    Instant? PeriodEnd = null,
    int Quantity = 1)
{
    /// <summary>Worked out once and stored, so an issued invoice never changes.</summary>
    public long Tax { get; init; } = TaxRate?.TaxOn(Amount - Discount) ?? 0;

    public long Total => Amount - Discount + (TaxRate is { Inclusive: true } ? 0 : Tax);
}
