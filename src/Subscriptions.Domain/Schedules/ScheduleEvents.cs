namespace Subscriptions.Domain.Schedules;

public sealed record DeliverySubscriptionChanged(string CustomerId, string SubscriptionId, string VendorId, ScheduleChange Change, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => $"delivery_subscription.{Change.ToSnakeCase()}";
}

/// <summary>That a delivery was made or edited, or else the status that it has just reached.</summary>
public enum DeliveryChange
{
    Created,
    Updated,
    Confirmed,
    OutForDelivery,
    Delivered,
    Failed,
    Canceled,
    Missed,
}

public sealed record DeliveryChanged(
    string CustomerId, string DeliveryId, string SubscriptionId, string VendorId, DeliveryChange Change, DeliveryStatus Status, LocalDate Date, LocalTime Time, int Quantity, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => $"delivery.{Change.ToSnakeCase()}";

    /// <summary>It has just reached a final status.</summary>
    public bool IsOutcome => Change != DeliveryChange.Updated && Status >= DeliveryStatus.Delivered;
}

/// <summary>Prepaid deliveries that will not be made are owed back from the invoice that bought them.</summary>
public sealed record PrepaymentReleased(string CustomerId, string InvoiceId, long Amount, string Reason, Instant At) : DomainEvent(CustomerId, At);

public sealed record TripPassChanged(string CustomerId, string TripPassId, string SubscriptionId, ScheduleChange Change, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => $"trip_pass.{Change.ToSnakeCase()}";
}

public sealed record TripChanged(string CustomerId, string TripId, string TripPassId, TripStatus Status, LocalDate Date, LocalTime Time, Instant ScheduledAt, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => Status == TripStatus.Scheduled ? "trip.created" : $"trip.{Status.ToSnakeCase()}";
}
