using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Payments;

public enum RefundStatus
{
    Pending,
    Succeeded,
    Failed,
}

/// <summary>Money on its way back through the payment that brought it.</summary>
public sealed class Refund : Aggregate
{
    private Refund()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string PaymentId { get; private init; } = "";

    public string InvoiceId { get; private init; } = "";

    /// <summary>Null when the money comes from the customer's balance.</summary>
    public string? CreditNoteId { get; private init; }

    public string Provider { get; private init; } = "";

    public RefundStatus Status { get; private set; }

    public long Amount { get; private init; }

    public Currency Currency { get; private init; } = null!;

    public string? ProviderRefundId { get; private set; }

    public string? FailureMessage { get; private set; }

    public Instant CreatedAt { get; private init; }

    public Instant? SettledAt { get; private set; }

    /// <summary>When it is next sent to the provider, or asked about.</summary>
    public Instant? CheckAt { get; private set; }

    public Money Money => new(Amount, Currency);

    public static Refund Start(IChangeSet changes, Payment payment, long amount, string? creditNoteId, Instant now)
    {
        if (payment.OpenDisputes > 0)
            throw new DomainException("payment_disputed", $"Payment {payment.Reference} is disputed, and a refund could give the money back twice. Wait for the verdict.");

        var refund = Create(changes, payment, amount, creditNoteId, now);

        // The business returns offline money itself; we only keep the record.
        if (payment.Provider == Payment.Offline)
            refund.Succeed(now);

        return refund;
    }

    /// <summary>Money that the provider has sent back without being asked by us.</summary>
    public static Refund Record(IChangeSet changes, Payment payment, long amount, string? creditNoteId, string providerRefundId, Instant now)
    {
        var refund = Create(changes, payment, amount, creditNoteId, now);
        refund.Identify(providerRefundId);
        refund.Succeed(now);
        return refund;
    }

    private static Refund Create(IChangeSet changes, Payment payment, long amount, string? creditNoteId, Instant now)
    {
        payment.ChangeRefunded(amount);
        var refund = new Refund
        {
            Id = changes.NewId("re"),
            CustomerId = payment.CustomerId,
            PaymentId = payment.Id,
            InvoiceId = payment.InvoiceId,
            CreditNoteId = creditNoteId,
            Provider = payment.Provider,
            Amount = amount,
            Currency = payment.Currency,
            CreatedAt = now,
            CheckAt = now,
        };
        changes.Add(refund);
        return refund;
    }

    public void Identify(string? providerRefundId) => ProviderRefundId ??= providerRefundId;

    public void PlanNextCheck(Instant now) => CheckAt = Status == RefundStatus.Pending ? CheckSchedule.Next(CreatedAt, now) : null;

    public void Succeed(Instant now)
    {
        if (Status != RefundStatus.Pending)
            return;

        (Status, SettledAt, CheckAt) = (RefundStatus.Succeeded, now, null);
        Raise(new RefundSucceeded(CustomerId, Id, PaymentId, Amount, Currency, now));
    }

    /// <summary>A bank can bounce a refund that had been reported as made, so this may follow a success.</summary>
    public void Fail(BillingAccount account, Payment payment, string message, Instant now)
    {
        if (Status == RefundStatus.Failed)
            return;

        var hadSucceeded = Status == RefundStatus.Succeeded;
        (Status, FailureMessage, SettledAt, CheckAt) = (RefundStatus.Failed, message, now, null);
        payment.ChangeRefunded(-Amount);
        account.TakeBackRefund(Money, Id, now);
        Raise(new RefundFailed(CustomerId, Id, PaymentId, Amount, Currency, hadSucceeded, now));
    }
}
