namespace Subscriptions.Domain.Schedules;

public enum TripStatus
{
    Scheduled,
    Completed,
    Canceled,

    /// <summary>Its day passed while the service was down. It takes nothing from the pass.</summary>
    Missed,
}

public sealed class Trip : Occurrence, IHoldsPersonalData
{
    private Trip()
    {
    }

    public TripStatus Status { get; private set; }

    public decimal DistanceKm { get; private init; }

    /// <summary>The business's own id for the ride.</summary>
    public string? Reference { get; private set; }

    public string? Note { get; private set; }

    public override bool CanBeCalledOff => Status == TripStatus.Scheduled;

    public override bool IsAhead => CanBeCalledOff;

    public void Complete(string? reference, Instant now)
    {
        Close(TripStatus.Completed, now);
        Reference = reference;
    }

    public void Cancel(string? reason, Instant now)
    {
        Close(TripStatus.Canceled, now);
        Note = reason;
    }

    public void ForgetPersonalData() => Note = null;

    internal static Trip Create(string id, TripPass pass, LocalTime time, bool isMissed, Instant now)
    {
        var trip = new Trip
        {
            Id = id,
            CustomerId = pass.CustomerId,
            ScheduleId = pass.Id,
            Date = pass.Day,
            Time = time,
            ScheduledAt = pass.InstantOf(pass.Day, time),
            DistanceKm = pass.Route.DistanceKm,
        };
        trip.Become(isMissed ? TripStatus.Missed : TripStatus.Scheduled, now);
        return trip;
    }

    internal override void CallOff(string reason, Instant now) => Cancel(reason, now);

    private void Close(TripStatus status, Instant now)
    {
        if (Status != TripStatus.Scheduled)
            throw new DomainException("invalid_status_change", $"The trip is {Status.ToSnakeCase()}, and that is final.");

        Become(status, now);
    }

    private void Become(TripStatus status, Instant now)
    {
        (Status, ChangedAt) = (status, now);
        Raise(new TripChanged(CustomerId, Id, ScheduleId, status, Date, Time, ScheduledAt, now));
    }
}
