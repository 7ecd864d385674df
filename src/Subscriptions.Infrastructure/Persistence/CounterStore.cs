namespace Subscriptions.Infrastructure.Persistence;

internal sealed class CounterStore(Session session) : ICounters
{
    public async Task<long> AddAsync(string name, long amount, CancellationToken ct) =>
        (await session.WriteReturningAsync(session.Engine.AddToCounter, [name, amount], ct))!.Value;
}
