using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class TallyRepository(Session session) : Repository<Tally>(session), ITallyRepository
{
    public async Task<Tally> LockAsync(string id, CancellationToken ct)
    {
        if (FindTracked(id) is { } held)
            return held;

        await Session.LockNameAsync($"tally:{id}", ct);
        var tally = await FindAsync(id, ct);
        if (tally is null)
            Session.Add(tally = Tally.Start(id));

        return tally;
    }
}
