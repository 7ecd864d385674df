using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

/// <summary>A period that the subscriber holds, and what it was bought for. Trials and free periods are worth nothing.</summary>
/// <param name="Days">Its length in local days. A pause moves the end but adds none.</param>
public sealed record PaidPeriod(Instant Start, Instant End, int Days)
{
    /// <summary>After discount, and including credit carried in from an earlier plan.</summary>
    public long Value { get; init; }

    /// <summary>The days that <see cref="Value"/> bought: fewer than all after a prorated change.</summary>
    public int ValueDays { get; init; } = Days;

    public TaxRate? TaxRate { get; init; }

    public bool Discounted { get; init; }

    /// <summary>The invoices whose money is in it, newest first.</summary>
    public IReadOnlyList<string> InvoiceIds { get; init; } = [];

    public static PaidPeriod Between(Instant start, Instant end, DateTimeZone zone) => new(start, end, Math.Max(1, start.DaysUntil(end, zone)));

    /// <summary>Today counts as left.</summary>
    public int DaysLeft(Instant now, DateTimeZone zone) => Math.Clamp(now.DaysUntil(End, zone), 0, ValueDays);

    public long UnusedValue(Instant now, DateTimeZone zone) => ValueDays == 0 ? 0 : Money.Share(Value, DaysLeft(now, zone), ValueDays);
}
