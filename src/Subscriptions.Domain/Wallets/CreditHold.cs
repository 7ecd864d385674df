namespace Subscriptions.Domain.Wallets;

public enum HoldStatus
{
    Open,
    Captured,
    Released,
    Lapsed,
}

/// <summary>Credits reserved for a job whose price is not yet known. The lots keep the reservations, and let them lapse by themselves.</summary>
public sealed class CreditHold : Aggregate
{
    public const string IdPrefix = "hold";

    private CreditHold()
    {
    }

    public string CustomerId { get; private init; } = "";

    public IReadOnlyList<Draw> Draws { get; private init; } = [];

    public string? Reference { get; private init; }

    public Instant CreatedAt { get; private init; }

    public Instant ExpiresAt { get; private init; }

    public Instant? ClosedAt { get; private set; }

    /// <summary>The spend that it became.</summary>
    public string? TransactionId { get; private set; }

    public decimal Credits => Draws.Sum(draw => draw.Credits);

    public HoldStatus StatusAt(Instant now) =>
        TransactionId is not null ? HoldStatus.Captured : ClosedAt is not null ? HoldStatus.Released : now >= ExpiresAt ? HoldStatus.Lapsed : HoldStatus.Open;

    internal static CreditHold Place(string id, string customerId, IReadOnlyList<Draw> draws, string? reference, Instant expiresAt, Instant now) =>
        new() { Id = id, CustomerId = customerId, Draws = draws, Reference = reference, CreatedAt = now, ExpiresAt = expiresAt };

    internal void EnsureOpen(Instant now)
    {
        if (StatusAt(now) is var status and not HoldStatus.Open)
            throw new DomainException($"hold_{status.ToSnakeCase()}", $"The hold is already {status.ToSnakeCase()}. Spend directly, or place a new hold.");
    }

    internal void Close(string? transactionId, Instant now) => (TransactionId, ClosedAt) = (transactionId, now);
}
