namespace Subscriptions.Domain.Billing;

public enum BalanceReason
{
    AppliedToInvoice,
    InvoiceSurplus,
    InvoiceVoided,
    CreditNote,
    UnappliedPayment,
    CarriedForward,
    Refund,
    RefundFailed,
    Adjustment,
}

/// <summary>One movement of a customer's balance. The entries of a currency sum to the balance.</summary>
public sealed class BalanceEntry : Aggregate, IHoldsPersonalData
{
    private BalanceEntry()
    {
    }

    public string CustomerId { get; private init; } = "";

    public Currency Currency { get; private init; } = null!;

    public long Amount { get; private init; }

    public long BalanceAfter { get; private init; }

    public BalanceReason Reason { get; private init; }

    /// <summary>The invoice, credit note, payment or refund behind it.</summary>
    public string? Reference { get; private init; }

    public string? Note { get; private set; }

    public Instant CreatedAt { get; private init; }

    public void ForgetPersonalData() => Note = null;

    internal static BalanceEntry Record(string id, BalanceChanged change, string? note)
    {
        var entry = new BalanceEntry
        {
            Id = id,
            CustomerId = change.CustomerId,
            Currency = change.Currency,
            Amount = change.Amount,
            BalanceAfter = change.BalanceAfter,
            Reason = change.Reason,
            Reference = change.Reference,
            Note = note,
            CreatedAt = change.At,
        };
        entry.Raise(change);
        return entry;
    }
}
