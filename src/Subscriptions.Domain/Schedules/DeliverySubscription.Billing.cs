using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Schedules;

// Prepaid billing counts deliveries: each one bought ends up either delivered or credited, whatever happens to the schedule.
public sealed partial class DeliverySubscription
{
    public IReadOnlyList<Prepayment> Prepayments { get; private set; } = [];

    public AwaitedPrepayment? Awaited { get; private set; }

    public int DeliveredCount { get; private set; }

    /// <summary>Created, and neither delivered nor given up yet.</summary>
    public int OpenDeliveries { get; private set; }

    /// <summary>Postpaid deliveries that were made and are not invoiced yet.</summary>
    public int UninvoicedCount { get; private set; }

    public string? LatestInvoiceId { get; private set; }

    /// <summary>The scheduled deliveries still to come, paused ones included, because a pause can be ended early.</summary>
    public int ScheduledAhead => HasEnded ? 0 : Timetable.Days(Day, EndDate).Sum(date => Timetable.ScheduledOn(date).Count()) - HandledTimes.Count;

    /// <summary>What the delivered ones were bought for, tax included. Prepaid only.</summary>
    public long DeliveredValue
    {
        get
        {
            var (left, value) = (DeliveredCount, 0L);
            foreach (var paid in Prepayments)
            {
                var count = Math.Min(left, paid.Count - paid.Credited);
                value += ValueOf(paid, paid.Credited + count) - ValueOf(paid, paid.Credited);
                left -= count;
            }

            return value;
        }
    }

    private int Unused => Prepayments.Sum(paid => paid.Count - paid.Credited) - DeliveredCount - OpenDeliveries;

    public InvoiceLine LineFor(BillingAccount account, int deliveries, LocalDate from, LocalDate to) => new(
        LineKind.Delivery,
        $"{Description ?? "Delivery"} ({deliveries} {(deliveries == 1 ? "delivery" : "deliveries")} of {Quantity}, {from:R} to {to:R})",
        UnitAmount * Quantity * deliveries,
        TaxRate: account.TaxRate,
        Quantity: Quantity * deliveries);

    /// <summary>After a new schedule: invoices the deliveries that it adds. Those are made only once they are paid for.</summary>
    public void InvoiceWhatIsUnfunded(BillingAccount account, Instant now)
    {
        var count = ScheduledAhead - Unused;
        if (Billing == DeliveryBilling.Postpaid || count == Awaited?.Count)
            return;

        var (isFirst, dueAt) = (Prepayments is [], Awaited?.LapsesAt ?? now.PlusDays(account.Policy.UnpaidDays, TimeZone));
        VoidAwaited(account, now);
        if (count <= 0 && isFirst)
            throw new DomainException("no_deliveries", "The new schedule has no delivery before the end. Choose other days, or cancel.");
        if (count <= 0)
            return;

        var invoice = Issue(account, LineFor(account, count, LocalDate.Max(Day, Timetable.Start), EndDate), dueAt, isFirst ? AutoCharge.Never : AutoCharge.WithRetries, now);
        Awaited = new AwaitedPrepayment(invoice.Id, count, isFirst ? dueAt : null);
        if (invoice.Status == InvoiceStatus.Paid)
            TakePrepayment(invoice.Total);
    }

    public void OnInvoicePaid(BillingAccount account, InvoicePaid paid)
    {
        if (paid.InvoiceId != Awaited?.InvoiceId)
            return;

        TakePrepayment(paid.Total);
        Settle(account, paid.At);
    }

    /// <summary>An admin voided the invoice. Without a first payment there is nothing left to deliver.</summary>
    public void OnInvoiceVoided(BillingAccount account, InvoiceVoided voided)
    {
        if (voided.InvoiceId != Awaited?.InvoiceId)
            return;

        Awaited = null;
        if (Prepayments is [])
            End(account, ScheduleStatus.Expired, voided.At);
    }

    public void OnOutcome(BillingAccount account, DeliveryChanged outcome)
    {
        OpenDeliveries--;
        if (outcome.Status == DeliveryStatus.Delivered)
        {
            DeliveredCount++;
            UninvoicedCount += Billing == DeliveryBilling.Postpaid ? 1 : 0;
        }
        else
        {
            Credit(1, $"Delivery of {outcome.Date:R} {(outcome.Status == DeliveryStatus.Failed ? "failed" : $"was {outcome.Status.ToSnakeCase()}")}", outcome.At);
        }

        // The final invoice has gone out, so this one gets its own.
        if (HasEnded)
            InvoiceDelivered(account, outcome.At);
    }

    private static long ValueOf(Prepayment paid, int count) => Money.Share(paid.Total, count, paid.Count);

    private void TakePrepayment(long total) => (Prepayments, Awaited) = ([.. Prepayments, new Prepayment(Awaited!.InvoiceId, Awaited.Count, total)], null);

    private void CreditWhatIsSpare(Instant at)
    {
        var spare = Unused - ScheduledAhead;
        Credit(spare, spare == 1 ? "1 delivery skipped or dropped" : $"{spare} deliveries skipped or dropped", at);
    }

    /// <summary>From the newest invoice back. Rounding the running share leaves each invoice's remainder to its last delivery.</summary>
    private void Credit(int count, string reason, Instant at)
    {
        for (var i = Prepayments.Count - 1; i >= 0 && count > 0; i--)
        {
            var paid = Prepayments[i];
            var credited = paid with { Credited = Math.Min(paid.Count, paid.Credited + count) };
            count -= credited.Credited - paid.Credited;
            Prepayments = [.. Prepayments.Select(other => other == paid ? credited : other)];
            if (ValueOf(paid, credited.Credited) - ValueOf(paid, paid.Credited) is > 0 and var amount)
                Raise(new PrepaymentReleased(CustomerId, paid.InvoiceId, amount, reason, at));
        }
    }

    private void InvoiceDelivered(BillingAccount account, Instant at)
    {
        if (UninvoicedCount == 0)
            return;

        var last = LocalDate.Min(EndDate, Status == ScheduleStatus.Canceled ? Day : Day.PlusDays(-1));
        var line = LineFor(account, UninvoicedCount, LocalDate.Max(Timetable.Start, last.With(DateAdjusters.StartOfMonth)), last);
        Issue(account, line, at.PlusDays(account.Policy.UnpaidDays, TimeZone), AutoCharge.WithRetries, at);
        UninvoicedCount = 0;
    }

    private Invoice Issue(BillingAccount account, InvoiceLine line, Instant dueAt, AutoCharge autoCharge, Instant now)
    {
        var invoice = account.Issue(new InvoiceDraft(InvoiceReason.Deliveries, Id, Currency, [line], dueAt) { AutoCharge = autoCharge }, now);
        LatestInvoiceId = invoice.Id;
        return invoice;
    }

    private void VoidAwaited(BillingAccount account, Instant now)
    {
        if (account.FindInvoice(Awaited?.InvoiceId) is { Status: InvoiceStatus.Open } invoice)
            account.Void(invoice, now);

        Awaited = null;
    }
}
