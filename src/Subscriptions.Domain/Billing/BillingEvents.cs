namespace Subscriptions.Domain.Billing;

public sealed record InvoiceIssued(
    string CustomerId, string InvoiceId, string SubscriptionId, InvoiceReason Reason, long Total, Currency Currency, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "invoice.issued";
}

/// <param name="Late">The invoice had been voided before the money came.</param>
public sealed record InvoicePaid(string CustomerId, string InvoiceId, string SubscriptionId, long Total, Currency Currency, bool Late, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "invoice.paid";
}

public sealed record InvoiceVoided(string CustomerId, string InvoiceId, string SubscriptionId, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "invoice.voided";
}

public sealed record InvoiceChargeFailed(
    string CustomerId, string InvoiceId, string SubscriptionId, int FailedCharges, Instant? NextChargeAt, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "invoice.charge_failed";
}

public sealed record CreditNoteIssued(
    string CustomerId, string CreditNoteId, string InvoiceId, string SubscriptionId, CreditCause Cause, long Total, long Tax, Currency Currency, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "credit_note.issued";
}

public sealed record BalanceChanged(
    string CustomerId, BalanceReason Reason, string? Reference, long Amount, long BalanceAfter, Currency Currency, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "customer.balance_changed";
}
