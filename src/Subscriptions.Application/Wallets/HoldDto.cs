using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <param name="TransactionId">The spend that it became.</param>
public sealed record HoldDto(string Id, string CustomerId, HoldStatus Status, decimal Credits, string? Reference, string? TransactionId, Instant ExpiresAt, Instant CreatedAt)
{
    internal static HoldDto From(CreditHold h, Instant now) => new(h.Id, h.CustomerId, h.StatusAt(now), h.Credits, h.Reference, h.TransactionId, h.ExpiresAt, h.CreatedAt);
}
