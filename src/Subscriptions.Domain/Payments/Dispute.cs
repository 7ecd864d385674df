namespace Subscriptions.Domain.Payments;

public enum DisputeStatus
{
    Open,
    Won,
    Lost,
}

/// <summary>A customer's challenge of a payment, at their bank or at the provider.</summary>
public sealed class Dispute : Aggregate
{
    private Dispute()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string PaymentId { get; private init; } = "";

    public string InvoiceId { get; private init; } = "";

    public string Provider { get; private init; } = "";

    public string ProviderDisputeId { get; private init; } = "";

    public DisputeStatus Status { get; private set; }

    public long Amount { get; private init; }

    public Currency Currency { get; private init; } = null!;

    public string? Reason { get; private init; }

    public Instant OpenedAt { get; private init; }

    public Instant? ClosedAt { get; private set; }

    public Money Money => new(Amount, Currency);

    public static Dispute Open(IChangeSet changes, Payment payment, string providerDisputeId, Money amount, string? reason, Instant now)
    {
        var dispute = new Dispute
        {
            Id = changes.NewId("dis"),
            CustomerId = payment.CustomerId,
            PaymentId = payment.Id,
            InvoiceId = payment.InvoiceId,
            Provider = payment.Provider,
            ProviderDisputeId = providerDisputeId,
            Amount = amount.MinorUnits,
            Currency = amount.Currency,
            Reason = reason,
            OpenedAt = now,
        };
        changes.Add(dispute);
        payment.OpenDisputes++;
        dispute.Announce(now);
        return dispute;
    }

    /// <summary>A verdict is final, so the order in which news arrives does not matter.</summary>
    /// <returns>False if nothing changed.</returns>
    public bool Close(Payment payment, DisputeStatus verdict, Instant now)
    {
        if (Status != DisputeStatus.Open || verdict == DisputeStatus.Open)
            return false;

        (Status, ClosedAt) = (verdict, now);
        payment.OpenDisputes--;
        Announce(now);
        return true;
    }

    private void Announce(Instant now) => Raise(new DisputeChanged(CustomerId, Id, PaymentId, Status, Amount, Currency, now));
}

public sealed record DisputeChanged(string CustomerId, string DisputeId, string PaymentId, DisputeStatus Status, long Amount, Currency Currency, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => Status == DisputeStatus.Open ? "dispute.opened" : $"dispute.{Status.ToSnakeCase()}";
}
