using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;
using Subscriptions.Domain.Schedules;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Schedules;

internal sealed class DeliverySubscriptionRepository(Session session) : OwnedRepository<DeliverySubscription>(session), IDeliverySubscriptionRepository
{
    private static readonly Finder<DeliverySubscription, Instant> Due = new((s, customerId, now) => s.CustomerId == customerId && s.NextStepAt <= now);

    public Task<IReadOnlyList<DeliverySubscription>> ListDueAsync(string customerId, Instant now, CancellationToken ct) =>
        ListAsync(Due, customerId, now, ct);

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(DeliverySubscription.NextStepAt), nameof(DeliverySubscription.CustomerId), now, limit, ct);

    public async Task<IReadOnlyList<DeliverySubscription>> ListOfVendorAsync(string vendorId, LocalDate from, string after, int limit, CancellationToken ct) =>
        await Rows.Where(s => s.VendorId == vendorId && s.EndDate >= from).After(after).Take(limit).ToListAsync(ct);

    public async Task<IReadOnlyList<StatementEntry>> ListStatementAsync(string id, CancellationToken ct)
    {
        var own = Session.Set<Invoice>().Where(invoice => invoice.SubscriptionId == id);
        var invoices = await own.ToListAsync(ct);
        var notes = await Session.Set<CreditNote>().Where(note => own.Any(invoice => invoice.Id == note.InvoiceId)).ToListAsync(ct);
        var payments = Session.Set<Payment>().Where(payment => own.Any(invoice => invoice.Id == payment.InvoiceId));
        var refunds = await Session.Set<Refund>().Where(refund => refund.Status != RefundStatus.Failed && payments.Any(payment => payment.Id == refund.PaymentId)).ToListAsync(ct);
        return
        [
            .. invoices.Select(i => new StatementEntry(StatementEntryType.Billed, i.Id, i.Total, i.IssuedAt, i.Number)),
            .. invoices.Where(i => i.VoidedAt is not null).Select(i => new StatementEntry(StatementEntryType.Voided, i.Id, i.Total, i.VoidedAt!.Value, i.Number)),
            .. invoices.Where(i => i.PaidAt is not null).Select(i => new StatementEntry(StatementEntryType.Paid, i.Id, i.Total, i.PaidAt!.Value, i.Number)),
            .. notes.Select(n => new StatementEntry(StatementEntryType.Credited, n.Id, n.Total, n.IssuedAt, n.Number, n.Reason, n.IssuedBy)),
            .. refunds.Select(r => new StatementEntry(StatementEntryType.Refunded, r.Id, r.Amount, r.CreatedAt)),
        ];
    }
}

internal sealed class DeliveryRepository(Session session) : OwnedRepository<Delivery>(session), IDeliveryRepository
{
    public async Task<IReadOnlyList<Delivery>> ListAsync(IReadOnlyList<string> subscriptionIds, LocalDate from, LocalDate to, CancellationToken ct) =>
        await Rows.Where(delivery => subscriptionIds.Contains(delivery.ScheduleId) && delivery.Date >= from && delivery.Date <= to).ToListAsync(ct);
}

internal sealed class TripPassRepository(Session session) : OwnedRepository<TripPass>(session), ITripPassRepository
{
    private static readonly Finder<TripPass, Instant> Due = new((pass, customerId, now) => pass.CustomerId == customerId && pass.NextStepAt <= now);

    private static readonly Finder<TripPass> OfSubscription = new((pass, subscriptionId) => pass.SubscriptionId == subscriptionId);

    public Task<IReadOnlyList<TripPass>> ListDueAsync(string customerId, Instant now, CancellationToken ct) => ListAsync(Due, customerId, now, ct);

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(TripPass.NextStepAt), nameof(TripPass.CustomerId), now, limit, ct);

    public async Task<TripPass?> FindOfSubscriptionAsync(string subscriptionId, CancellationToken ct) =>
        await ListAsync(OfSubscription, subscriptionId, ct) is [var pass] ? pass : null;
}

internal sealed class TripRepository(Session session) : OwnedRepository<Trip>(session), ITripRepository
{
    private static readonly Finder<Trip, LocalDate> OnDate = new((trip, passId, date) => trip.ScheduleId == passId && trip.Date == date);

    public Task<IReadOnlyList<Trip>> ListOnAsync(string passId, LocalDate date, CancellationToken ct) => ListAsync(OnDate, passId, date, ct);
}
