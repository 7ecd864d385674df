using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Turns what happens to subscriptions and money into facts.</summary>
internal sealed class CountBilling(IPendingFacts facts, IRepository<Standing> standings, IInvoiceRepository invoices, ICatalogStore catalogs, IChangeSet changes) :
    INotificationHandler<Raised<SubscriptionChanged>>,
    INotificationHandler<Raised<DomainEvent>>
{
    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var change = raised.Event;
        var standing = await standings.FindAsync(change.CustomerId, ct);
        if (standing is null)
            changes.Add(standing = Standing.Open(change.CustomerId));

        facts.Add(standing.Follow(change, (await catalogs.GetAsync(ct)).Resolve(change.Offer)));
    }

    public async Task Handle(Raised<DomainEvent> raised, CancellationToken ct) => facts.Add(raised.Event switch
    {
        InvoicePaid e => [new(e.At, e.Currency, Figure.Invoiced, e.Total), new(e.At, e.Currency, Figure.InvoicedTax, (await invoices.GetAsync(e.InvoiceId, ct)).Tax)],
        CreditNoteIssued e => [new(e.At, e.Currency, Figure.Credited, e.Total), new(e.At, e.Currency, Figure.CreditedTax, e.Tax)],
        PaymentSucceeded e => [new(e.At, e.Currency, Figure.Collected, e.Amount, e.Provider), new(e.At, e.Currency, Figure.PaymentsSucceeded, 1, e.Provider)],
        PaymentFailed e => [new(e.At, e.Currency, Figure.PaymentsFailed, 1, e.Provider)],
        RefundSucceeded e => [new(e.At, e.Currency, Figure.Refunded, e.Amount)],
        RefundFailed { HadSucceeded: true } e => [new(e.At, e.Currency, Figure.Refunded, -e.Amount)],
        _ => [],
    });
}
