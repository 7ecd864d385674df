namespace Subscriptions.Domain.Billing;

public enum CreditCause
{
    /// <summary>An admin decided on it.</summary>
    Manual,

    /// <summary>The days left of a subscription that was canceled at once.</summary>
    UnusedTime,

    /// <summary>Prepaid deliveries that were not made.</summary>
    NotDelivered,

    /// <summary>A refund or a chargeback that began at the payment provider.</summary>
    Provider,
}

/// <param name="Amount">Tax included.</param>
public sealed record CreditRequest(long Amount, CreditCause Cause, string? Reason, Actor Actor);

/// <summary>Takes back some or all of a paid invoice.</summary>
public sealed class CreditNote : Aggregate, INumbered
{
    private CreditNote()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string InvoiceId { get; private init; } = "";

    public string SubscriptionId { get; private init; } = "";

    public string? Number { get; private set; }

    public Currency Currency { get; private init; } = null!;

    /// <summary>Tax included.</summary>
    public long Total { get; private init; }

    public long Tax { get; private init; }

    /// <summary>The part sent back to payments. The rest went to the customer's balance.</summary>
    public long Refunded { get; private init; }

    public CreditCause Cause { get; private init; }

    public string? Reason { get; private init; }

    public Actor IssuedBy { get; private init; } = Actor.System;

    public Instant IssuedAt { get; private init; }

    public (string Prefix, Instant At) Series() => ("CN", IssuedAt);

    public void AssignNumber(LocalDate day, long sequence) => Number = DocumentNumbers.Sequential("CN", day, sequence);

    internal static CreditNote Issue(string id, Invoice invoice, CreditRequest request, long refunded, Instant now)
    {
        var note = new CreditNote
        {
            Id = id,
            CustomerId = invoice.CustomerId,
            InvoiceId = invoice.Id,
            SubscriptionId = invoice.SubscriptionId,
            Currency = invoice.Currency,
            Total = request.Amount,
            Tax = invoice.Credit(request.Amount, refunded),
            Refunded = refunded,
            Cause = request.Cause,
            Reason = request.Reason,
            IssuedBy = request.Actor,
            IssuedAt = now,
        };
        note.Raise(new CreditNoteIssued(note.CustomerId, id, invoice.Id, note.SubscriptionId, note.Cause, note.Total, note.Tax, note.Currency, now));
        return note;
    }
}
