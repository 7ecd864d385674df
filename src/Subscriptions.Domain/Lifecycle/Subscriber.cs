using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Domain.Lifecycle;

/// <summary>A customer's subscriptions together, because they share a balance and exclude one another. All changes enter here.</summary>
/// <param name="subscriptions">At least those that are live, wait for an invoice or began as a trial.</param>
public sealed class Subscriber(BillingAccount account, IEnumerable<Subscription> subscriptions)
{
    private readonly List<Subscription> _subscriptions = [.. subscriptions];

    public BillingAccount Account => account;

    public IReadOnlyList<Subscription> Subscriptions => _subscriptions;

    public Instant? NextStepAt => _subscriptions.Min(subscription => subscription.NextStepAt);

    public Subscription? Find(string id) => _subscriptions.Find(subscription => subscription.Id == id);

    /// <summary>Brings in one that had ended, and so was not loaded.</summary>
    public Subscription Include(Subscription subscription)
    {
        _subscriptions.Add(subscription);
        return subscription;
    }

    /// <summary>Takes every step that is due, in the order of time.</summary>
    public void CatchUp(Instant now)
    {
        while (NextStepAt <= now)
        {
            var next = _subscriptions.Where(subscription => subscription.NextStepAt is not null).MinBy(subscription => subscription.NextStepAt)!;
            KeepOnePerProduct(next, Actor.System, next.Step(account));
        }
    }

    public Refusal? RefusalToBuy(Offer offer) =>
        Eligibility.ForCustomerType(offer.Plan, account.Customer.Type) ?? Eligibility.ForHoldings(offer, Of(offer.Key.Product), account.Catalog);

    public Subscription Subscribe(Purchase purchase, Actor actor, Instant now)
    {
        var offer = purchase.Offer;
        RefusalToBuy(offer)?.Throw();
        if (purchase.AutoRenew == true && !offer.Price.Recurring && !offer.Price.Trial)
            throw Subscription.NotRecurring(offer.Price.Key);

        var firstPaid = offer.Price.Then is { } then ? account.Catalog.FindOffer(then) ?? offer : offer;
        purchase.Coupon?.RefusalFor(offer.Key.Product, firstPaid.Price.Currency, now)?.Throw();

        // Voided first, so that the new invoice can use the balance that the old one held.
        List<Subscription> rivals = offer.Product.Stackable ? [] : Of(offer.Key.Product);
        foreach (var rival in rivals.Where(rival => !rival.Status.GivesAccess()))
            rival.DropPending(account, now);

        var subscription = Include(Subscription.Create(account, purchase, actor, now));
        foreach (var rival in rivals.Where(rival => rival.IsLive && (rival.Status == SubscriptionStatus.Unpaid || subscription.Status.GivesAccess())))
            rival.GiveWayTo(account, subscription, actor, now);

        // Last, because a purchase that just gave way may have held the coupon's final redemption.
        subscription.RedeemCoupon(now);
        return subscription;
    }

    public Refusal? RefusalToImport(Offer offer) =>
        !offer.Product.Stackable && Of(offer.Key.Product).Find(held => held.IsPaidFor(account.Catalog)) is { } paid
            ? new Refusal("already_subscribed", $"The customer already has {offer.Product.Name} through {paid.Id}. Leave the row out, or cancel that first.")
            : null;

    /// <summary>A running one takes the place of any trial, free plan or unpaid purchase.</summary>
    public Subscription Import(Purchase purchase, Interval paid, Actor actor, Instant now)
    {
        if (paid.End > now)
            RefusalToImport(purchase.Offer)?.Throw();

        var rivals = purchase.Offer.Product.Stackable ? [] : Of(purchase.Offer.Key.Product);
        var subscription = Include(Subscription.Import(account, purchase, paid, actor, now));
        foreach (var rival in rivals.Where(rival => rival.IsLive && subscription.IsLive))
            rival.GiveWayTo(account, subscription, actor, now);

        return subscription;
    }

    public Invoice? ChangePlan(Subscription subscription, Offer target, Timing? when, Actor actor, Instant now)
    {
        var invoice = subscription.ChangePlan(account, target, when, actor, now);
        Settle(subscription, actor, now);
        return invoice;
    }

    /// <summary>Makes the change, and returns the invoice that it leads to: now, or at the period's end. For copies only.</summary>
    public Invoice PreviewChange(Subscription subscription, Offer target, Timing? when, Actor actor, Instant now)
    {
        if (ChangePlan(subscription, target, when, actor, now) is { } invoice)
            return invoice;

        var at = subscription.ScheduledOffer is null ? now : subscription.CurrentPeriodEnd!.Value;
        return target.Price.IsPaid
            ? subscription.InvoiceNextPeriod(account, target, at)
            : account.Issue(new InvoiceDraft(InvoiceReason.PlanChange, subscription.Id, target.Price.Currency, [], at) { Offer = target.Key }, at);
    }

    public void WithdrawChange(Subscription subscription, Actor actor, Instant now)
    {
        subscription.WithdrawChange(account, actor, now);
        Settle(subscription, actor, now);
    }

    public bool Migrate(Subscription subscription, Timing when, Actor actor, Instant now) => subscription.Migrate(account, when, actor, now);

    public void Renew(Subscription subscription, Actor actor, Instant now)
    {
        subscription.Renew(account, actor, now);
        Settle(subscription, actor, now);
    }

    public void SetAutoRenew(Subscription subscription, bool autoRenew, Actor actor, Instant now)
    {
        subscription.SetAutoRenew(account, autoRenew, actor, now);
        Settle(subscription, actor, now);
    }

    public void SetGrace(Subscription subscription, int adminDays, string? reason, Actor actor, Instant now)
    {
        subscription.SetGrace(account, adminDays, reason, actor, now);
        Settle(subscription, actor, now);
    }

    public void Cancel(Subscription subscription, Timing when, string? reason, Actor actor, Instant now) => subscription.Cancel(account, when, reason, actor, now);

    public void Pause(Subscription subscription, Instant? until, Actor actor, Instant now) => subscription.Pause(account, until, actor, now);

    public void Resume(Subscription subscription, Actor actor, Instant now) => subscription.Resume(account, actor, now);

    public void AddMember(Subscription subscription, string customerId, decimal? spendingCap, Actor actor, Instant now) =>
        subscription.AddMember(account, customerId, spendingCap, actor, now);

    public bool RemoveMember(Subscription subscription, string customerId, Actor actor, Instant now) => subscription.RemoveMember(account, customerId, actor, now);

    /// <summary>A void invoice for a whole period can still start one, unless a paid plan of its product is live.</summary>
    public bool CanReinstate(Subscription subscription, Invoice invoice)
    {
        if (invoice is not { Reason: InvoiceReason.Purchase or InvoiceReason.Renewal, Offer: { } offer, ProviderInvoiceId: null })
            return false;

        return HasRoomFor(subscription, offer);
    }

    /// <summary>A provider's renewal counts while the subscription runs, and brings back one that expired waiting for it.</summary>
    public bool MayFollowPayment(Subscription subscription, string providerSubscriptionId) =>
        subscription.ProviderSubscriptionId == providerSubscriptionId
        && (subscription.IsLive || (subscription.Status == SubscriptionStatus.Expired && HasRoomFor(subscription, subscription.Offer)));

    public void FollowPayment(Subscription subscription, Invoice invoice, Actor actor, Instant now)
    {
        subscription.FollowPayment(account, invoice, actor, now);
        Settle(subscription, actor, now);
    }

    public void Follow(Subscription subscription, ProviderSubscription remote, Actor actor, Instant now)
    {
        subscription.Follow(account, remote, actor, now);
        Settle(subscription, actor, now);
    }

    public void OnInvoicePaid(Subscription subscription, Invoice invoice, bool late, Actor actor, Instant now)
    {
        if (late)
            subscription.Reactivate(account, invoice, actor, now);
        else
            subscription.ApplyIfPaid(account, actor, now);

        Settle(subscription, actor, now);
    }

    public void OnChargeFailed(InvoiceChargeFailed failure) => Find(failure.SubscriptionId)?.OnChargeFailed(account, failure.InvoiceId, failure.At);

    public void OnInvoiceVoided(InvoiceVoided voided, Actor actor) => Find(voided.SubscriptionId)?.OnInvoiceVoided(account, voided.InvoiceId, actor, voided.At);

    public void OnCredited(CreditNoteIssued note) => Find(note.SubscriptionId)?.OnCredited(note);

    /// <summary>A change can replace another subscription, or make a step due at once.</summary>
    private void Settle(Subscription changed, Actor actor, Instant now)
    {
        KeepOnePerProduct(changed, actor, now);
        CatchUp(now);
    }

    /// <summary>A paid subscription replaces the trial, free plan or unpaid purchase that stood beside it.</summary>
    private void KeepOnePerProduct(Subscription changed, Actor actor, Instant now)
    {
        if (!changed.IsPaidFor(account.Catalog) || account.Catalog.Resolve(changed.Offer).Product.Stackable)
            return;

        foreach (var rival in Of(changed.Product).Where(rival => rival != changed && !rival.IsPaidFor(account.Catalog)))
        {
            if (rival.IsLive)
                rival.GiveWayTo(account, changed, actor, now);
            else
                rival.DropPending(account, now);
        }
    }

    private bool HasRoomFor(Subscription subscription, OfferKey offer)
    {
        var rivals = account.Catalog.Resolve(offer).Product.Stackable ? [subscription] : Of(offer.Product);
        return !rivals.Any(rival => rival.IsPaidFor(account.Catalog) || rival.Status == SubscriptionStatus.Paused);
    }

    private List<Subscription> Of(string product) => _subscriptions.FindAll(subscription => subscription.Product == product);
}
