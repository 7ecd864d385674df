namespace Subscriptions.Domain.Payments;

/// <param name="Applied">False when the invoice could not take the money, and it went to the customer's balance.</param>
public sealed record PaymentSucceeded(
    string CustomerId, string PaymentId, string InvoiceId, string Provider, long Amount, Currency Currency, bool Applied, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "payment.succeeded";
}

public sealed record PaymentFailed(
    string CustomerId, string PaymentId, string InvoiceId, string Provider, long Amount, Currency Currency, string FailureCode, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "payment.failed";
}

public sealed record RefundSucceeded(string CustomerId, string RefundId, string PaymentId, long Amount, Currency Currency, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "refund.succeeded";
}

/// <param name="HadSucceeded">The bank bounced a refund that had been reported as made.</param>
public sealed record RefundFailed(string CustomerId, string RefundId, string PaymentId, long Amount, Currency Currency, bool HadSucceeded, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "refund.failed";
}
