using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Schedules;

/// <summary>A customer's recurring delivery from one vendor, between two dates.</summary>
public sealed partial class DeliverySubscription : ScheduledService, IHoldsPersonalData
{
    public const string IdPrefix = "dsub";

    private DeliverySubscription()
    {
    }

    public string VendorId { get; private init; } = "";

    public int Quantity { get; private init; }

    public long UnitAmount { get; private init; }

    public Currency Currency { get; private init; } = null!;

    public DeliveryBilling Billing { get; private init; }

    public string? Description { get; private init; }

    public string? Address { get; private set; }

    /// <summary>A copy of the timetable's, for finding a vendor's subscriptions of a day.</summary>
    public LocalDate EndDate { get; private init; }

    public Instant? CanceledAt { get; private set; }

    public string? CancelReason { get; private set; }

    public Instant? NextStepAt
    {
        get => HasEnded ? null : Awaited?.LapsesAt < NextDayAt ? Awaited.LapsesAt : NextDayAt;

        // Stored only so that jobs can find it by index.
        private set { }
    }

    /// <summary>The dates ahead that will be delivered as things stand. Prepaid ones reach only as far as they are paid for.</summary>
    public IEnumerable<LocalDateTime> Planned(LocalDate until, Instant now) =>
        NotYetCreated(LocalDate.Min(until, EndDate), now).Take(Billing == DeliveryBilling.Prepaid ? Unused : int.MaxValue);

    public static DeliverySubscription Start(BillingAccount account, DeliveryOrder order, Instant now)
    {
        var subscription = new DeliverySubscription
        {
            Id = account.Changes.NewId(IdPrefix),
            CustomerId = account.Customer.Id,
            VendorId = order.VendorId,
            Quantity = order.Quantity,
            UnitAmount = order.UnitPrice.MinorUnits,
            Currency = order.UnitPrice.Currency,
            Billing = order.Billing,
            Description = order.Description,
            Address = order.Address ?? account.Customer.Address,
            TimeZone = order.TimeZone ?? account.Customer.TimeZone,
            Timetable = order.Timetable,
            EndDate = order.Timetable.End!.Value,
            CutOffMinutes = order.CutOffMinutes,
            Status = order.Billing == DeliveryBilling.Prepaid ? ScheduleStatus.Unpaid : ScheduleStatus.Active,
            CreatedAt = now,
        };
        subscription.Begin(now);
        if (subscription.ScheduledAhead == 0)
            throw new DomainException("no_deliveries", "The schedule has no delivery between the start and the end. Widen the dates, or choose other days.");

        account.Changes.Add(subscription);
        subscription.Announce(ScheduleChange.Created, now);
        subscription.InvoiceWhatIsUnfunded(account, now);
        subscription.Settle(account, now);
        return subscription;
    }

    /// <summary>Works through each day that has begun. One that is already over has its deliveries recorded as missed.</summary>
    public void CatchUp(BillingAccount account, Instant now)
    {
        while (NextStepAt is { } at && at <= now)
        {
            if (Awaited?.LapsesAt <= at)
            {
                End(account, ScheduleStatus.Expired, at);
                continue;
            }

            BeginNextDay();
            if (Day > EndDate)
            {
                End(account, ScheduleStatus.Expired, at);
                continue;
            }

            if (Day.Day == 1)
                InvoiceDelivered(account, at);

            CreditWhatIsSpare(at);
            Create(account.Changes, Timetable.WantedOn(Day), isMissed: Day < now.DateIn(TimeZone), at);
            RefreshStatus(at);
        }
    }

    /// <summary>After any change: credits what is no longer needed, and adds today's delivery if there is still time.</summary>
    public void Settle(BillingAccount account, Instant now)
    {
        if (HasEnded)
            return;

        CreditWhatIsSpare(now);
        Create(account.Changes, OpenToday(now), isMissed: false, now);
        RefreshStatus(now);
    }

    public void ChangeAddress(string? address, Instant now)
    {
        EnsureNotEnded();
        Address = address;
        Announce(ScheduleChange.Updated, now);
    }

    /// <summary>Today's delivery stands if it is past its cut-off.</summary>
    public void Cancel(BillingAccount account, IEnumerable<Occurrence> today, string? reason, Instant now)
    {
        EnsureNotEnded();
        foreach (var delivery in today.Where(delivery => delivery.CanBeCalledOff && !IsPastCutOff(delivery.ScheduledAt, now)))
            delivery.CallOff("subscription canceled", now);

        (CanceledAt, CancelReason) = (now, reason);
        End(account, ScheduleStatus.Canceled, now);
    }

    public void ForgetPersonalData() => (Address, CancelReason) = (null, null);

    protected override void Announce(ScheduleChange change, Instant now) => Raise(new DeliverySubscriptionChanged(CustomerId, Id, VendorId, change, now));

    private void Create(IChangeSet changes, IEnumerable<LocalTime> times, bool isMissed, Instant at)
    {
        foreach (var time in times.ToList().TakeWhile(_ => Billing == DeliveryBilling.Postpaid || Unused > 0))
        {
            MarkHandled(time);
            OpenDeliveries++;
            changes.Add(Delivery.Create(changes.NewId("del"), this, time, isMissed, at));
        }
    }

    private void RefreshStatus(Instant now) => SetStatus(
        Billing == DeliveryBilling.Prepaid && Prepayments is [] ? ScheduleStatus.Unpaid : Timetable.IsPausedOn(Day) ? ScheduleStatus.Paused : ScheduleStatus.Active, now);

    private void End(BillingAccount account, ScheduleStatus status, Instant at)
    {
        SetStatus(status, at);
        VoidAwaited(account, at);
        CreditWhatIsSpare(at);
        InvoiceDelivered(account, at);
    }
}
