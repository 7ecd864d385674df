namespace Subscriptions.Application.Common.Pipeline;

/// <param name="Id">A hash of the caller and their key.</param>
/// <param name="Fingerprint">A hash of the request.</param>
/// <param name="Answer">Encrypted, because it may hold a new API key.</param>
/// <param name="IsFinal">False while a follow-up or workflow may still change the answer.</param>
public sealed record IdempotencyRecord(string Id, string Fingerprint, string? Answer, bool IsFinal, Instant CreatedAt, string? CustomerId = null);

public interface IIdempotencyStore
{
    /// <summary>Stores the record unless its id is taken, waiting for a transaction that is taking it.</summary>
    /// <returns>The earlier record, or null if this one was stored.</returns>
    Task<IdempotencyRecord?> ClaimAsync(IdempotencyRecord record, CancellationToken ct);

    /// <returns>False if the record already had its final answer.</returns>
    Task<bool> AnswerAsync(string id, string answer, bool isFinal, string? customerId, CancellationToken ct);

    /// <summary>Drops the answers about a customer, which may hold their personal data.</summary>
    Task ForgetAsync(string customerId, CancellationToken ct);
}
