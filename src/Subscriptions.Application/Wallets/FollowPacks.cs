using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Gives each period of a plan with credits its lot, and takes the lot back when the period is cut short or refunded.</summary>
internal sealed class FollowPacks(WalletLoader wallets, ILotRepository lots, IInvoiceRepository invoices, ICatalogStore catalogs, Clock clock) :
    INotificationHandler<Raised<PeriodGranted>>,
    INotificationHandler<Raised<SubscriptionChanged>>,
    INotificationHandler<Raised<CreditNoteIssued>>
{
    public async Task Handle(Raised<PeriodGranted> raised, CancellationToken ct)
    {
        var period = raised.Event;
        var offer = (await catalogs.GetAsync(ct)).Resolve(period.Offer);
        if (offer.Plan.Credits is not { } credits)
            return;

        var wallet = await wallets.OpenAsync(period.CustomerId, ct);
        wallet.Grant(credits, period.End, new LotOrigin(period.SubscriptionId, period.InvoiceId), new Memo(period.SubscriptionId, offer.Title), period.At);
        wallet.CatchUp(clock.Now);
    }

    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var change = raised.Event;
        if (!change.Status.HasEnded() || !(change.At < change.PeriodEnd) || await wallets.FindAsync(change.CustomerId, ct) is not { } wallet)
            return;

        foreach (var lot in await lots.ListOfSubscriptionAsync(change.SubscriptionId, ct))
            wallet.Expire(lot, change.At);
    }

    /// <summary>A part of the money takes back the same part of the pack, as far as it is still there.</summary>
    public async Task Handle(Raised<CreditNoteIssued> raised, CancellationToken ct)
    {
        var note = raised.Event;
        if (await wallets.FindAsync(note.CustomerId, ct) is not { } wallet)
            return;

        foreach (var lot in await lots.ListOfInvoiceAsync(note.InvoiceId, ct))
        {
            var invoice = await invoices.GetAsync(note.InvoiceId, ct);
            decimal? credits = invoice.Creditable == 0 ? null : Math.Round(lot.Granted * note.Total / invoice.Total, 2, MidpointRounding.AwayFromZero);
            wallet.TakeBack(lot, credits, new Memo(note.CreditNoteId, "The pack was refunded"), note.At);
        }
    }
}
