using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Domain.Tests;

public sealed class ScheduleTests
{
    private static readonly Gen<Recurrence> AnyRecurrence = Gen.Select(Gen.Enum<RecurrenceType>(), Gen.Int[0, 999].Array[1, 5], Gen.OneOf(0, 1, 2, 12, 23), (type, picks, hour) =>
    {
        var days = type switch
        {
            RecurrenceType.Daily => Enumerable.Range(1, 7),
            RecurrenceType.Weekly => picks.Select(pick => 1 + (pick % 7)),
            _ => picks.Select(pick => pick % 2 == 0 ? 28 + (pick / 2 % 4) : 1 + (pick % 31)),
        };
        return new Recurrence(type, [.. days.Distinct().Select(day => new Slot(day, new LocalTime(hour, 30)))]);
    });

    [Fact]
    public void A_year_across_clock_changes_and_short_months_matches_a_day_by_day_calculation() =>
        Gen.Select(Given.AnyZone, AnyRecurrence, Gen.Int[0, 400], Gen.Int[0, 300], Gen.Int[0, 40]).ForAll(200, given =>
        {
            var (zone, recurrence, offset, pauseFrom, pauseDays) = given;
            var first = new DateOnly(2027, 1, 10).AddDays(offset);
            var changes = new ScratchChangeSet();
            var account = Given.Account(changes, zone);
            var subscription = Start(account, recurrence, DeliveryBilling.Postpaid, first, days: 365);
            subscription.Pause(new Pause(Local(first.AddDays(pauseFrom)), Local(first.AddDays(pauseFrom + pauseDays))), [], subscription.CreatedAt);

            while (subscription.NextStepAt is { } due)
                subscription.CatchUp(account, due);

            var expected = Enumerable.Range(0, 366).Where(day => day < pauseFrom || day > pauseFrom + pauseDays).Select(first.AddDays).Where(date => recurrence.Slots.Any(slot =>
                recurrence.Type == RecurrenceType.Monthly
                    ? slot.Day == date.Day || (slot.Day > date.Day && date.AddDays(1).Day == 1)
                    : slot.Day % 7 == (int)date.DayOfWeek));
            var created = changes.Added.OfType<Delivery>().ToList();
            Assert.Equal(expected, created.Select(delivery => delivery.Date.ToDateOnly()));
            Assert.All(created, delivery =>
            {
                Assert.Equal(DeliveryStatus.Pending, delivery.Status);
                Assert.Equal(delivery.Date, delivery.ChangedAt.InZone(zone).Date);
                Assert.NotEqual(delivery.Date, (delivery.ChangedAt - Duration.FromSeconds(1)).InZone(zone).Date);
                if (zone.MapLocal(delivery.Date.At(delivery.Time)).Count > 0)
                    Assert.Equal(recurrence.Slots[0].Time, delivery.ScheduledAt.InZone(zone).TimeOfDay);
            });
        });

    [Fact]
    public void Whatever_happens_a_prepaid_subscription_ends_with_paid_equal_to_delivered_plus_credited() =>
        Gen.Select(AnyRecurrence, Gen.Long[1, 5000], Gen.Select(Gen.Int[0, 19], Gen.Int[0, 9], AnyRecurrence).Array[60]).ForAll(400, given =>
        {
            var (recurrence, unitAmount, moves) = given;
            var run = new PrepaidRun(recurrence, unitAmount);
            foreach (var (move, days, other) in moves)
                run.Apply(move, days, other);

            run.FinishAndCheck();
        });

    [Fact]
    public void The_great_circle_from_London_to_Paris_is_about_344_km() =>
        Assert.InRange(TripRoute.GreatCircleKm(new Place(51.5074, -0.1278), new Place(48.8566, 2.3522)), 343.4m, 343.7m);

    private static LocalDate Local(DateOnly date) => LocalDate.FromDateOnly(date);

    private static DeliverySubscription Start(BillingAccount account, Recurrence recurrence, DeliveryBilling billing, DateOnly first, int days, long unitAmount = 100) =>
        DeliverySubscription.Start(
            account,
            new DeliveryOrder("vendor", 2, new Money(unitAmount, Given.Usd), billing, Timetable.Of(recurrence, Local(first), Local(first.AddDays(days)))),
            Local(first.AddDays(-3)).AtMidnight().InUtc().ToInstant());

    private sealed class PrepaidRun
    {
        private readonly ScratchChangeSet _changes = new();
        private readonly BillingAccount _account;
        private readonly DeliverySubscription _subscription;
        private Instant _now;

        public PrepaidRun(Recurrence recurrence, long unitAmount)
        {
            _account = Given.Account(_changes, tax: new TaxRate("IN", "GST", 18));
            _subscription = Start(_account, recurrence, DeliveryBilling.Prepaid, new DateOnly(2027, 1, 10), days: 70, unitAmount);
            _now = _subscription.CreatedAt;
        }

        private IEnumerable<Delivery> Open => _changes.Added.OfType<Delivery>().Where(delivery => delivery.IsAhead);

        public void Apply(int move, int days, Recurrence other)
        {
            var today = _now.InUtc().Date;
            List<Delivery> todays = [.. Open.Where(delivery => delivery.Date == today)];
            try
            {
                switch (move)
                {
                    case 0 or 1:
                        _subscription.Pause(new Pause(today.PlusDays(days / 3), today.PlusDays(days)), todays, _now);
                        break;
                    case 2:
                        _subscription.EndPause(null, _now);
                        break;
                    case 3:
                        _subscription.Skip(today.PlusDays(days / 3), todays, _now);
                        break;
                    case 4 when _subscription.Status != ScheduleStatus.Unpaid:
                        _subscription.Reschedule(other, today.PlusDays(days + 1), _now);
                        _subscription.InvoiceWhatIsUnfunded(_account, _now);
                        break;
                    case 5 when days == 0:
                        _subscription.Cancel(_account, todays, null, _now);
                        break;
                    case >= 6 and <= 10 when _account.OpenInvoices is [var invoice]:
                        _account.Pay(invoice, _now);
                        break;
                    case >= 11 and <= 13:
                        Close(delivers: days > 2);
                        break;
                    case >= 14:
                        _now += Duration.FromHours(9 * days);
                        _subscription.CatchUp(_account, _now);
                        break;
                }

                _subscription.Settle(_account, _now);
            }
            catch (DomainException)
            {
                // A refused move is part of the story.
            }

            Dispatch();
        }

        public void FinishAndCheck()
        {
            _subscription.CatchUp(_account, _now += Duration.FromDays(100));
            Close(delivers: true);
            Dispatch();

            var paid = _changes.Added.OfType<Invoice>().Where(invoice => invoice.Status == InvoiceStatus.Paid).ToList();
            var delivered = _changes.Added.OfType<Delivery>().Count(delivery => delivery.Status == DeliveryStatus.Delivered);
            var kept = paid.Sum(invoice => invoice.Total) - _changes.Added.OfType<CreditNote>().Sum(note => note.Total);
            Assert.Equal(kept, _subscription.DeliveredValue);
            Assert.InRange(kept - (delivered * 2 * _subscription.UnitAmount * 1.18m), -paid.Count, paid.Count);
            Assert.Empty(_account.OpenInvoices);
        }

        private void Close(bool delivers)
        {
            DeliveryStatus[] steps = delivers ? [DeliveryStatus.Confirmed, DeliveryStatus.OutForDelivery, DeliveryStatus.Delivered] : [DeliveryStatus.Failed];
            foreach (var delivery in Open.ToList())
                Array.ForEach(steps, step => delivery.Update(step, null, null, null, _now));
        }

        private void Dispatch()
        {
            while (Aggregate.TakeEvents(_changes.Added) is [_, ..] events)
            {
                foreach (var raised in events)
                {
                    if (raised is InvoicePaid paid)
                        _subscription.OnInvoicePaid(_account, paid);
                    else if (raised is DeliveryChanged { IsOutcome: true } outcome)
                        _subscription.OnOutcome(_account, outcome);
                    else if (raised is PrepaymentReleased released)
                        _account.Credit(_account.FindInvoice(released.InvoiceId)!, new CreditRequest(released.Amount, CreditCause.NotDelivered, null, Actor.System), 0, _now);
                }
            }
        }
    }
}
