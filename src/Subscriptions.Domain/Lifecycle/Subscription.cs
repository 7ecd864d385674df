using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

/// <summary>A customer's hold on a plan. This part has its state; the other parts each have one kind of change.</summary>
public sealed partial class Subscription : Aggregate, IHoldsPersonalData
{
    private Subscription()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string Product { get; private set; } = "";

    public string Plan { get; private set; } = "";

    public int PlanVersion { get; private set; }

    public string Price { get; private set; } = "";

    public int PriceVersion { get; private set; }

    public SubscriptionStatus Status { get; private set; }

    /// <summary>The customer's zone at the purchase. It stays, so that moving house neither adds nor takes a day.</summary>
    public DateTimeZone TimeZone { get; private init; } = DateTimeZone.Utc;

    public bool AutoRenew { get; private set; }

    public bool BeganAsTrial { get; private init; }

    public Instant CreatedAt { get; private init; }

    public Instant ChangedAt { get; private set; }

    /// <summary>When access first began. Null if it was never paid for.</summary>
    public Instant? StartedAt { get; private set; }

    public Instant? EndedAt { get; private set; }

    public BillingCycle? Cycle { get; private set; }

    /// <summary>The running period, then any that were renewed early.</summary>
    public IReadOnlyList<PaidPeriod> Periods { get; private set; } = [];

    /// <summary>When quotas that follow the billing period last reset. A plan change leaves it, and so keeps usage.</summary>
    public Instant? UsageSince { get; private set; }

    public PendingCharge? Pending { get; private set; }

    public Discount? Discount { get; private set; }

    public string? LatestInvoiceId { get; private set; }

    /// <summary>The business's own labels. They mean nothing here, and go on each invoice.</summary>
    public IReadOnlyDictionary<string, string>? Metadata { get; private set; }

    public OfferKey Offer
    {
        get => new(Product, Plan, PlanVersion, Price, PriceVersion);
        private set => (Product, Plan, PlanVersion, Price, PriceVersion) = value;
    }

    public Instant? CurrentPeriodStart => Periods is [var first, ..] ? first.Start : null;

    /// <summary>The end of all that is paid for, early renewals included.</summary>
    public Instant? CurrentPeriodEnd => Periods is [.., var last] ? last.End : null;

    public bool IsLive => !Status.HasEnded();

    private Instant PaidThrough => Periods[^1].End;

    /// <summary>Live on a price that costs money, and past its first payment.</summary>
    public bool IsPaidFor(CatalogSnapshot catalog) =>
        Status is SubscriptionStatus.Active or SubscriptionStatus.GracePeriod or SubscriptionStatus.Paused && catalog.Resolve(Offer).Price.IsPaid;

    public void ForgetPersonalData() => (Cancellation, Metadata) = (Cancellation is null ? null : Cancellation with { Reason = null }, null);

    internal static Subscription Create(BillingAccount account, Purchase purchase, Actor actor, Instant now)
    {
        var (offer, price) = (purchase.Offer, purchase.Offer.Price);
        var subscription = new Subscription
        {
            Id = account.Changes.NewId("sub"),
            CustomerId = account.Customer.Id,
            Offer = offer.Key,
            TimeZone = account.Customer.TimeZone,
            AutoRenew = CanAutoRenew(price) && purchase.AutoRenew != false,
            BeganAsTrial = price.Trial,
            Discount = purchase.Coupon is null ? null : new Discount(purchase.Coupon, 0),
            Metadata = purchase.Metadata,
            CreatedAt = now,
        };
        account.Changes.Add(subscription);
        if (price.IsPaid)
        {
            subscription.RequestFirstPayment(account, offer, AutoCharge.Never, now, purchase.Notes);
            subscription.Record(account, SubscriptionChange.Created, actor, now, invoiceId: subscription.LatestInvoiceId);
            subscription.ApplyIfPaid(account, actor, now);
        }
        else
        {
            subscription.StartCycle(offer, quoted: null, now);
            subscription.Record(account, SubscriptionChange.Created, actor, now);
        }

        return subscription;
    }

    internal void RedeemCoupon(Instant now)
    {
        if (Discount?.Coupon is { } coupon)
            Raise(new CouponRedeemed(CustomerId, coupon.Key, coupon.MaxRedemptions, now));
    }

    private static bool CanAutoRenew(Price price) => price.Trial ? price.Then is not null : price.Recurring;

    private Offer Terms(BillingAccount account) => account.Catalog.Resolve(Offer);

    private void Record(
        BillingAccount account, SubscriptionChange change, Actor actor, Instant at, string? note = null, OfferKey? previous = null, string? invoiceId = null)
    {
        ChangedAt = at;
        Raise(new SubscriptionChanged(CustomerId, Id, change, Status, Offer, actor, at)
        {
            PeriodStart = CurrentPeriodStart,
            PeriodEnd = CurrentPeriodEnd,
            GraceEndsAt = GraceEndsAt,
            PreviousOffer = previous == Offer ? null : previous,
            InvoiceId = invoiceId,
            RecurringAmount = RecurringAmount(Terms(account)),
            Note = note,
        });
    }

    private long RecurringAmount(Offer terms)
    {
        var price = terms.Price;
        var isCreditPack = terms.Product.Stackable && terms.Plan.Credits is not null;
        if (Status is not (SubscriptionStatus.Active or SubscriptionStatus.GracePeriod) || !price.Recurring || isCreditPack)
            return 0;

        var amount = price.Amount - (LastingCoupon(Periods[0])?.DiscountOn(new Money(price.Amount, price.Currency)) ?? 0);
        return Periods[0].TaxRate is { Inclusive: true } rate ? amount - rate.TaxOn(amount) : amount;
    }

    /// <summary>The coupon that lowers the period, unless it was good for one invoice only.</summary>
    private Coupon? LastingCoupon(PaidPeriod period) =>
        period.Discounted && Discount?.Coupon is { Duration: not CouponDuration.Once } coupon ? coupon : null;

    private void EnsureLive()
    {
        if (!IsLive)
            throw new DomainException("subscription_ended", $"The subscription is {Status.ToSnakeCase()}. Buy a price to start a new one.");
    }

    /// <summary>Refuses unless the subscription gives access and is meant to go on.</summary>
    private void EnsureRunning(string action)
    {
        EnsureLive();
        if (Status == SubscriptionStatus.Unpaid)
            throw new DomainException("subscription_unpaid", $"An unpaid subscription cannot {action}. Pay its invoice first, or buy another price.");
        if (Status == SubscriptionStatus.Paused)
            throw new DomainException("subscription_paused", $"A paused subscription cannot {action}. Resume it first.");
        if (CancelAt is not null)
            throw new DomainException("subscription_canceled", $"A canceled subscription cannot {action}. Resume it first.");
    }
}
