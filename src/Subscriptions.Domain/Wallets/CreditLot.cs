namespace Subscriptions.Domain.Wallets;

/// <summary>One grant of credits, with its own expiry.</summary>
public sealed class CreditLot : Aggregate
{
    private CreditLot()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string? SubscriptionId { get; private init; }

    public string? InvoiceId { get; private init; }

    public decimal Granted { get; private init; }

    /// <summary>Held credits included.</summary>
    public decimal Remaining { get; private set; }

    /// <summary>Indexed, so that a spend never reads the lots that are used up.</summary>
    public bool IsOpen { get; private set; }

    public Instant? ExpiresAt { get; private set; }

    public Instant? WarnAt { get; private set; }

    public IReadOnlyList<Reservation> Reservations { get; private set; } = [];

    /// <summary>What each customer has spent of it, less refunds.</summary>
    public IReadOnlyList<MemberSpending> Spending { get; private set; } = [];

    public Instant CreatedAt { get; private init; }

    public decimal Held => Reservations.Sum(reservation => reservation.Credits);

    public decimal Free => Remaining - Held;

    internal Instant? NextStepAt => Reservations.Select(reservation => (Instant?)reservation.ExpiresAt).Concat(Free > 0 ? [WarnAt, ExpiresAt] : []).Min();

    public decimal SpendableAt(Instant now) => now >= ExpiresAt ? 0 : Free;

    /// <summary>What counts against a member's cap: what they have spent, and what they hold.</summary>
    public decimal TakenBy(string customerId) =>
        Spending.Where(spent => spent.CustomerId == customerId).Sum(spent => spent.Credits)
        + Reservations.Where(reservation => reservation.CustomerId == customerId).Sum(reservation => reservation.Credits);

    internal static CreditLot Create(string id, string customerId, decimal credits, Instant? expiresAt, LotOrigin? origin, WalletPolicy policy, Instant now) => new()
    {
        Id = id,
        CustomerId = customerId,
        SubscriptionId = origin?.SubscriptionId,
        InvoiceId = origin?.InvoiceId,
        Granted = credits,
        ExpiresAt = expiresAt,

        // Nobody needs warning of what they were told a moment ago.
        WarnAt = expiresAt - policy.ExpiryWarning is { } warnAt && warnAt > now ? warnAt : null,
        CreatedAt = now,
    };

    internal void Change(decimal credits, string? spender)
    {
        Remaining += credits;
        IsOpen = Remaining > 0;
        if (Free < 0)
            throw new InvalidOperationException($"Lot {Id} is overdrawn.");
        if (spender is null)
            return;

        var spent = (Spending.FirstOrDefault(member => member.CustomerId == spender)?.Credits ?? 0) - credits;
        Spending = [.. Spending.Where(member => member.CustomerId != spender), new MemberSpending(spender, spent)];
    }

    internal void Reserve(Reservation reservation) => Reservations = [.. Reservations, reservation];

    internal void Unreserve(Func<Reservation, bool> which)
    {
        if (Reservations.Any(which))
            Reservations = [.. Reservations.Where(reservation => !which(reservation))];
    }

    internal void ExpireBy(Instant now)
    {
        if (!(ExpiresAt <= now))
            (ExpiresAt, WarnAt) = (now, null);
    }

    /// <param name="now">A warning that comes after the expiry, because nothing was running, is dropped.</param>
    internal void WarnIfDue(Instant at, Instant now)
    {
        if (!(WarnAt <= at))
            return;

        WarnAt = null;
        if (SpendableAt(now) > 0)
            Raise(new CreditsExpiring(CustomerId, Id, Free, ExpiresAt!.Value, at));
    }
}
