namespace Subscriptions.Domain.Schedules;

public enum DeliveryBilling
{
    /// <summary>Every scheduled date is invoiced up front, and each that is not delivered is credited.</summary>
    Prepaid,

    /// <summary>What was delivered is invoiced at the start of each month, and at the end.</summary>
    Postpaid,
}

/// <summary>What the business's back end agrees with a customer.</summary>
/// <param name="UnitPrice">Of one item. A delivery costs this times the quantity.</param>
public sealed record DeliveryOrder(string VendorId, int Quantity, Money UnitPrice, DeliveryBilling Billing, Timetable Timetable)
{
    public DateTimeZone? TimeZone { get; init; }

    public string? Description { get; init; }

    public string? Address { get; init; }

    public int CutOffMinutes { get; init; }
}

/// <summary>A paid invoice for a number of deliveries, and how many of them have been credited.</summary>
public sealed record Prepayment(string InvoiceId, int Count, long Total, int Credited = 0);

/// <summary>An open invoice for a number of deliveries.</summary>
public sealed record AwaitedPrepayment(string InvoiceId, int Count, Instant? LapsesAt);
