namespace Subscriptions.Application.Common;

public interface ICounters
{
    /// <summary>Adds to a named counter and returns its new value. Others wait for the counter until the transaction ends.</summary>
    Task<long> AddAsync(string name, long amount, CancellationToken ct);
}
