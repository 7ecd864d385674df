namespace Subscriptions.Domain.Audit;

public enum FindingKind
{
    InvoiceTotals,
    NumberGap,
    PeriodBilledTwice,
    Payments,
    Refunds,
    CreditNotes,
    Balance,
    Ledger,
    Deliveries,
    Access,
    ReadModel,
}

/// <summary>Something in the books that cannot be right.</summary>
/// <param name="Subject">The id or number to look at.</param>
public sealed record Finding(FindingKind Kind, string Subject, string Message)
{
    /// <summary>Nothing if the two agree.</summary>
    public static IEnumerable<Finding> Unless<T>(T stored, T expected, FindingKind kind, string subject, string what, string source) =>
        EqualityComparer<T>.Default.Equals(stored, expected) ? [] : [new(kind, subject, FormattableString.Invariant($"Its {what} is {stored}, but {source} give {expected}."))];
}
