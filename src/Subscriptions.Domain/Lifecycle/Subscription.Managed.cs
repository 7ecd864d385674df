using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Domain.Lifecycle;

// A subscription that a provider renews. Our clock issues no renewal for it: it waits, and follows what the provider did.
public sealed partial class Subscription
{
    /// <summary>Providers charge some time after the period's end. A good card must not see a gap meanwhile.</summary>
    private static readonly Duration ProviderRenewalWindow = Duration.FromDays(1);

    /// <summary>The provider that renews it. Null when we do.</summary>
    public string? ManagedBy { get; private set; }

    public string? ProviderSubscriptionId { get; private set; }

    public bool WasEverManaged { get; private set; }

    /// <summary>The period is over, and the status waits until then for the provider's renewal.</summary>
    public Instant? RenewalAwaitedUntil { get; private set; }

    /// <summary>The provider's price that can collect this invoice and all later ones. It knows nothing of our coupons, added tax or balance.</summary>
    public string? StripePriceFor(Invoice invoice, CatalogSnapshot catalog) =>
        ManagedBy is null && Pending is { Effect: ChargeEffect.Start } pending && pending.InvoiceId == invoice.Id && invoice.Reason == InvoiceReason.Purchase
        && (AutoRenew || Status != SubscriptionStatus.Unpaid)
        && catalog.Resolve(pending.Offer).Price is var price && invoice.Total == price.Amount && invoice.BalanceApplied == 0
            ? price.StripePriceId
            : null;

    public void HandOver(string provider, string providerSubscriptionId) => (ManagedBy, ProviderSubscriptionId, WasEverManaged) = (provider, providerSubscriptionId, true);

    /// <summary>What the provider's subscription should look like. Before a price that it lacks, it stops and we take over.</summary>
    public RenewalTerms TermsFor(string providerSubscriptionId, CatalogSnapshot catalog)
    {
        if (!IsLive || ProviderSubscriptionId != providerSubscriptionId)
            return RenewalTerms.Over;

        var price = catalog.Resolve(Offer).Price;
        var stops = CancelAt is not null || !AutoRenew || LeavesProvider(catalog);
        var next = stops || ScheduledOffer is null ? null : catalog.Resolve(ScheduledOffer).Price.StripePriceId;
        return new RenewalTerms(price.StripePriceId, price.Period, next == price.StripePriceId ? null : next, stops, Ended: false);
    }

    /// <summary>The versions that the subscriber holds come before today's.</summary>
    public Offer? FindStripeOffer(string? stripePriceId, CatalogSnapshot catalog) => stripePriceId is null ? null : new[] { ScheduledOffer, Offer }
        .OfType<OfferKey>().Select(catalog.Resolve)
        .Concat(catalog.Current.Products!.Where(product => product.Key == Product)
            .SelectMany(product => product.Plans).SelectMany(plan => plan.Prices).Select(price => catalog.FindOffer(price.Key)!))
        .FirstOrDefault(offer => offer.Price.StripePriceId == stripePriceId);

    /// <summary>Puts the provider's invoice in our books. The provider goes on collecting it.</summary>
    public Invoice Mirror(BillingAccount account, ProviderInvoice billed, Offer offer, Instant now)
    {
        var description = billed.IsRenewal ? $"{offer.Title} ({offer.Price.Name ?? offer.Price.Period.InWords()})" : $"Change to {offer.Title}";
        var included = billed.Tax == 0 && account.TaxRate is { Inclusive: true } rate ? rate : null;
        var line = new InvoiceLine(LineKind.Plan, description, billed.Amount.MinorUnits - billed.Tax, 0, included, billed.PeriodStart, billed.PeriodEnd);
        var reason = billed.IsRenewal ? InvoiceReason.Renewal : InvoiceReason.PlanChange;
        var draft = new InvoiceDraft(reason, Id, billed.Amount.Currency, [included is null ? line with { Tax = billed.Tax } : line], now);
        return Issue(account, draft with { Offer = offer.Key, ProviderInvoiceId = billed.Id }, now);
    }

    /// <summary>Gives what a paid invoice of the provider bought.</summary>
    internal void FollowPayment(BillingAccount account, Invoice invoice, Actor actor, Instant now)
    {
        var (line, offer) = (invoice.Lines[0], account.Catalog.Resolve(invoice.Offer!));
        var (start, end) = (line.PeriodStart!.Value, line.PeriodEnd!.Value);
        var isRenewal = invoice.Reason == InvoiceReason.Renewal;
        if (end <= PaidThrough + (isRenewal ? Duration.Zero : ProviderRenewalWindow))
        {
            if (!isRenewal)
                Periods = [Periods[0] with { Value = Periods[0].Value + line.Amount, InvoiceIds = [invoice.Id, .. Periods[0].InvoiceIds.Take(MostInvoicesTraced)] }];

            return;
        }

        var (previous, change, leaving) = (Offer, ChangeOnPayment(offer), Cancellation);
        var scheduled = ScheduledOffer == offer.Key ? null : ScheduledOffer;
        DropPending(account, now);
        InvoiceCommission(account, now);
        Adopt(account, offer);
        (Periods, UsageSince, Cycle) = ([], start, new BillingCycle(end, offer.Price.Period, 0));
        Grant(offer, start, Priced(PaidPeriod.Between(start, end, TimeZone), line) with { InvoiceIds = [invoice.Id] }, now);

        // What the customer asked for and the provider has not heard yet still stands.
        (ScheduledOffer, Cancellation, CancelAt) = (scheduled, leaving, leaving is null ? null : end);
        Record(account, change, actor, now, previous: previous, invoiceId: invoice.Id);
    }

    /// <summary>Takes over the changes that were made at the provider.</summary>
    internal void Follow(BillingAccount account, ProviderSubscription remote, Actor actor, Instant now)
    {
        if (remote.Status == ProviderSubscriptionStatus.Ended)
        {
            FollowEnd(account, remote, actor, now);
            return;
        }

        FollowPrices(account, remote, actor, now);
        FollowCancellation(account, remote, actor, now);
        if (remote.Status == ProviderSubscriptionStatus.Overdue && RenewalAwaitedUntil is not null)
        {
            FallBehind(account, now);
        }
        else if (remote is { Status: ProviderSubscriptionStatus.Active, PeriodEnd: { } end } && end != PaidThrough && end > now && end > Periods[0].Start
            && remote.Invoices.All(invoice => invoice.Status is ProviderInvoiceStatus.Paid or ProviderInvoiceStatus.Void))
        {
            // Nothing is owed, so the provider's period is the one that was paid for.
            var wasInGrace = Status == SubscriptionStatus.GracePeriod;
            (Periods, Cycle) = ([Periods[0] with { End = end }], Cycle! with { Anchor = end, Count = 0 });
            (Status, GraceEndsAt, RenewalAwaitedUntil, CancelAt) = (SubscriptionStatus.Active, null, null, CancelAt is null ? null : end);
            Record(account, wasInGrace ? SubscriptionChange.Recovered : SubscriptionChange.PeriodMoved, actor, now);
        }
    }

    internal void TakeBillingBack() => (ManagedBy, ProviderSubscriptionId, RenewalAwaitedUntil) = (null, null, null);

    private bool LeavesProvider(CatalogSnapshot catalog) => ScheduledOffer is not null && catalog.Resolve(ScheduledOffer).Price.StripePriceId is null;

    private void AwaitProvider(BillingAccount account, Instant at)
    {
        if (AutoRenew)
            RenewalAwaitedUntil = at + ProviderRenewalWindow;
        else
            Expire(account, at);
    }

    private void FollowEnd(BillingAccount account, ProviderSubscription remote, Actor actor, Instant now)
    {
        if (remote.StopsAtPeriodEnd && LeavesProvider(account.Catalog))
        {
            TakeBillingBack();
        }
        else if (Cancellation is null && (now >= PaidThrough || remote.CancelReason == "payment_failed"))
        {
            End(account, SubscriptionChange.Expired, actor, now, remote.CancelReason);
        }
        else
        {
            (Cancellation, CancelAt) = (Cancellation ?? new Cancellation(actor, remote.CancelReason, now), now);
            End(account, SubscriptionChange.Canceled, actor, now, Cancellation.Reason);
        }
    }

    private void FollowPrices(BillingAccount account, ProviderSubscription remote, Actor actor, Instant now)
    {
        var (previous, catalog) = (Offer, account.Catalog);
        if (remote.PriceId != Terms(account).Price.StripePriceId && FindStripeOffer(remote.PriceId, catalog) is { } offer)
        {
            DropPending(account, now);
            Adopt(account, offer);
            Cycle = new BillingCycle(PaidThrough, offer.Price.Period, 0);
            Record(account, SubscriptionChange.PlanChanged, actor, now, previous: previous);
        }

        var next = FindStripeOffer(remote.NextPriceId, catalog)?.Key;
        if (remote.NextPriceId == TermsFor(ProviderSubscriptionId!, catalog).NextPriceId || next == ScheduledOffer)
            return;

        ScheduledOffer = next;
        Record(account, next is null ? SubscriptionChange.ChangeWithdrawn : SubscriptionChange.ChangeScheduled, actor, now, next is null ? null : $"To {next.Price} at {PaidThrough}.");
    }

    private void FollowCancellation(BillingAccount account, ProviderSubscription remote, Actor actor, Instant now)
    {
        if (remote.StopsAtPeriodEnd == TermsFor(ProviderSubscriptionId!, account.Catalog).StopsAtPeriodEnd)
            return;

        if (!remote.StopsAtPeriodEnd)
        {
            (CancelAt, Cancellation, AutoRenew) = (null, null, true);
            ScheduledOffer = LeavesProvider(account.Catalog) ? null : ScheduledOffer;
            Record(account, SubscriptionChange.CancelUndone, actor, now);
        }
        else if (now < PaidThrough)
        {
            // While a renewal is being collected, the provider's period is not ours yet. The next look takes it up.
            Cancel(account, Timing.PeriodEnd, remote.CancelReason, actor, now);
        }
    }

    private void EnsureNotManaged(string action)
    {
        if (ManagedBy is not null)
            throw new DomainException("managed_by_provider", $"The subscription is renewed by {ManagedBy}, so it cannot {action} here. Use the provider's billing portal.");
    }
}
