namespace Subscriptions.Domain.Schedules;

public enum DeliveryStatus
{
    Pending,
    Confirmed,
    OutForDelivery,
    Delivered,
    Failed,
    Canceled,

    /// <summary>Its day passed while the service was down. It is recorded, and not sent late.</summary>
    Missed,
}

public sealed record DeliveryStep(DeliveryStatus Status, Instant At, string? Note);

public sealed class Delivery : Occurrence, IHoldsPersonalData
{
    private Delivery()
    {
    }

    public string VendorId { get; private init; } = "";

    public int Quantity { get; private init; }

    public string? Address { get; private set; }

    public DeliveryStatus Status { get; private set; }

    /// <summary>The business's own id for the order.</summary>
    public string? OrderReference { get; private set; }

    public string? Courier { get; private set; }

    public IReadOnlyList<DeliveryStep> Steps { get; private set; } = [];

    public override bool CanBeCalledOff => Status is DeliveryStatus.Pending or DeliveryStatus.Confirmed;

    public override bool IsAhead => Status < DeliveryStatus.Delivered;

    /// <param name="status">The same status, or none, only updates the order reference and the courier.</param>
    public void Update(DeliveryStatus? status, string? orderReference, string? courier, string? note, Instant now)
    {
        var before = (Status, OrderReference, Courier);
        if (status is { } next && next != Status)
        {
            if (!NextOf(Status).Contains(next))
            {
                var options = NextOf(Status) is [_, ..] possible ? $"It can become {string.Join(" or ", possible.Select(step => step.ToSnakeCase()))}." : "That is final.";
                throw new DomainException("invalid_status_change", $"A delivery that is {Status.ToSnakeCase()} cannot become {next.ToSnakeCase()}. {options}");
            }

            (Status, Steps) = (next, [.. Steps, new DeliveryStep(next, now, note)]);
        }

        (OrderReference, Courier) = (orderReference ?? OrderReference, courier ?? Courier);
        if (before != (Status, OrderReference, Courier))
            Announce(Status == before.Status ? DeliveryChange.Updated : Enum.Parse<DeliveryChange>(Status.ToString()), now);
    }

    public void ForgetPersonalData() => (Address, Steps) = (null, [.. Steps.Select(step => step with { Note = null })]);

    internal static Delivery Create(string id, DeliverySubscription subscription, LocalTime time, bool isMissed, Instant now)
    {
        var status = isMissed ? DeliveryStatus.Missed : DeliveryStatus.Pending;
        var delivery = new Delivery
        {
            Id = id,
            CustomerId = subscription.CustomerId,
            ScheduleId = subscription.Id,
            VendorId = subscription.VendorId,
            Date = subscription.Day,
            Time = time,
            ScheduledAt = subscription.InstantOf(subscription.Day, time),
            Quantity = subscription.Quantity,
            Address = subscription.Address,
            Status = status,
            Steps = [new DeliveryStep(status, now, null)],
        };
        delivery.Announce(isMissed ? DeliveryChange.Missed : DeliveryChange.Created, now);
        return delivery;
    }

    internal override void CallOff(string reason, Instant now) => Update(DeliveryStatus.Canceled, null, null, reason, now);

    private static DeliveryStatus[] NextOf(DeliveryStatus status) => status switch
    {
        DeliveryStatus.Pending => [DeliveryStatus.Confirmed, DeliveryStatus.Failed, DeliveryStatus.Canceled],
        DeliveryStatus.Confirmed => [DeliveryStatus.OutForDelivery, DeliveryStatus.Failed, DeliveryStatus.Canceled],
        DeliveryStatus.OutForDelivery => [DeliveryStatus.Delivered, DeliveryStatus.Failed, DeliveryStatus.Canceled],
        _ => [],
    };

    private void Announce(DeliveryChange change, Instant now)
    {
        ChangedAt = now;
        Raise(new DeliveryChanged(CustomerId, Id, ScheduleId, VendorId, change, Status, Date, Time, Quantity, now));
    }
}
