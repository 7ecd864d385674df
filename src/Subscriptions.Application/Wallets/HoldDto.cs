using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <param name="TransactionId">The spend that it became.</param>
public sealed record HoldDto(string Id, string CustomerId, HoldStatus Status, decimal Credits, string? Reference, string? TransactionId, Instant ExpiresAt, Instant CreatedAt)
{
    internal static HoldDto From(CreditHold h, Instant now) => new(h.Id, h.CustomerId, h.StatusAt(now), h.Credits, h.Reference, h.TransactionId, h.ExpiresAt, h.CreatedAt);
}

public interface IHoldRepository : IRepository<CreditHold>
{
    /// <summary>A copy that is not tracked, to learn which wallets to lock before the hold itself is loaded.</summary>
    Task<CreditHold?> PeekAsync(string customerId, string id, CancellationToken ct);
}

internal sealed class HoldLocks(IHoldRepository holds, Spenders spenders, Caller caller)
{
    public async Task<(Spender Spender, CreditHold Hold)> LockAsync(string customerId, string id, CancellationToken ct)
    {
        var seen = await holds.PeekAsync(caller.Customer(customerId), id, ct) ?? throw new NotFoundException("hold", id);
        var (spender, _) = await spenders.LockForDrawsAsync(seen.CustomerId, seen.Draws, ct);
        return (spender, await holds.GetAsync(id, ct));
    }
}
