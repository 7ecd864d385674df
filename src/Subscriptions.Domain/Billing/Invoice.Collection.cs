namespace Subscriptions.Domain.Billing;

// Getting an open invoice paid: its checkout page, and charges to the saved method.
public sealed partial class Invoice
{
    public Checkout? Checkout { get; private set; }

    public AutoCharge AutoCharge { get; private set; }

    /// <summary>When the saved method is charged next. Null while a charge is under way, so two never overlap.</summary>
    public Instant? NextChargeAt { get; private set; }

    public Instant? FirstChargedAt { get; private set; }

    public int FailedCharges { get; private set; }

    /// <summary>A charge is planned or under way, and none has failed yet.</summary>
    public bool AwaitsFirstCharge => Status == InvoiceStatus.Open && AutoCharge != AutoCharge.Never && FailedCharges == 0;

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

    public void FailCharge(BillingPolicy policy, Instant now)
    {
        if (Status != InvoiceStatus.Open)
            return;

        FailedCharges++;
        NextChargeAt = AutoCharge == AutoCharge.WithRetries
            ? policy.RetryAfterDays.Select(days => FirstChargedAt + Duration.FromDays(days)).FirstOrDefault(at => at > now)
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
