namespace Subscriptions.Domain.Billing;

// Getting an open invoice paid: its checkout page, and charges to the saved method.
public sealed partial class Invoice
{
    public Checkout? Checkout { get; private set; }

    /// <summary>Set on the copy of an invoice that a provider issued and collects.</summary>
    public string? ProviderInvoiceId { get; private init; }

    public AutoCharge AutoCharge { get; private set; }

    /// <summary>When the saved method is charged next. Null while a charge is under way, so two never overlap.</summary>
    public Instant? NextChargeAt { get; private set; }

    public Instant? FirstChargedAt { get; private set; }

    public int FailedCharges { get; private set; }

    /// <summary>A charge is planned or under way, and none has failed yet.</summary>
    public bool AwaitsFirstCharge => Status == InvoiceStatus.Open && AutoCharge != AutoCharge.Never && FailedCharges == 0;

    public void EnsureOursToCollect()
    {
        if (ProviderInvoiceId is not null)
            throw new DomainException("managed_by_provider", $"Invoice {Number} is collected by the payment provider. Settle or void it there, or send the customer its payUrl.");
    }

    /// <summary>Shows how the provider's own collection is going.</summary>
    public void FollowCollection(Checkout? page, int failedCharges, Instant now)
    {
        if (Status != InvoiceStatus.Open)
            return;

        Checkout = page;
        if (failedCharges <= FailedCharges)
            return;

        FailedCharges = failedCharges;
        Raise(new InvoiceChargeFailed(CustomerId, Id, SubscriptionId, FailedCharges, NextChargeAt: null, now));
    }

    public void OfferCheckout(Checkout checkout)
    {
        if (Status == InvoiceStatus.Open)
            Checkout = checkout;
    }

    public void WithdrawCheckout(string paymentId)
    {
        if (Checkout?.PaymentId == paymentId)
            Checkout = null;
    }

    public void StartCharge(Instant now)
    {
        EnsureOpen();
        FirstChargedAt ??= now;
        NextChargeAt = null;
    }

    /// <param name="mayRetry">False when only the customer can make it work.</param>
    public void FailCharge(BillingPolicy policy, Instant now, bool mayRetry = true)
    {
        if (Status != InvoiceStatus.Open)
            return;

        FailedCharges++;
        NextChargeAt = mayRetry && AutoCharge == AutoCharge.WithRetries
            ? policy.ChargeRetryDays.Select(days => FirstChargedAt + Duration.FromDays(days)).FirstOrDefault(at => at > now)
            : null;
        Raise(new InvoiceChargeFailed(CustomerId, Id, SubscriptionId, FailedCharges, NextChargeAt, now));
    }

    internal void Collect(AutoCharge autoCharge, Instant now)
    {
        var isUnderWay = FirstChargedAt is not null && NextChargeAt is null && FailedCharges == 0;
        AutoCharge = autoCharge;
        NextChargeAt = autoCharge == AutoCharge.Never || isUnderWay ? null : now;
    }

    private void StopCollecting() => (Checkout, NextChargeAt) = (null, null);
}
