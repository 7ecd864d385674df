using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Entitlements;
using Subscriptions.Application.Reports;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Reports;
using Subscriptions.Infrastructure.Entitlements;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Reports;

internal sealed class UsageStore(Session session, IAccessWriter counters, Outgoing outgoing, IUnitOfWork unitOfWork) : IUsageHistory, IUsageHistoryReader
{
    private static readonly CompiledQuery<string, string, LocalDate> LatestDays = new((db, ownerId, feature) =>
        db.Set<UsageDay>().Where(usage => usage.OwnerId == ownerId && usage.Feature == feature).OrderByDescending(usage => usage.Day).Select(usage => usage.Day).Take(2));

    public async Task<long?> TryConsumeAsync(Allowance allowance, long quantity, LocalDate day, Fact firstInMonth, CancellationToken ct)
    {
        if (session.Transaction is not null)
            return await TakeStepsAsync(allowance, quantity, day, firstInMonth);

        if (session.Engine is not { ConsumeAndRecord: { } sql, Writes: { } writes } engine)
            return await unitOfWork.ExecuteAsync(() => TakeStepsAsync(allowance, quantity, day, firstInMonth), ct);

        var (owner, feature, pool) = allowance.Counter;
        object[] arguments = [.. AccessStore.ConsumeArguments(engine, allowance, quantity), day.ToDateOnly(), StartOfMonth(day).ToDateOnly(), Outgoing.TextOf([firstInMonth])];
        return await writes.RunAsync<long?>(new(sql, arguments, row => row.Number(0), LockOrder: $"{owner}\0{feature}\0{pool}"), ct) is [var used] ? used : null;
    }

    public async Task<IReadOnlyList<UsageDay>> ListAsync(string ownerId, LocalDate from, LocalDate to, CancellationToken ct) =>
        await session.Set<UsageDay>().AsNoTracking().Where(usage => usage.OwnerId == ownerId && usage.Day >= from && usage.Day <= to)
            .OrderBy(usage => usage.Day).ThenBy(usage => usage.Feature).ToListAsync(ct);

    private static LocalDate StartOfMonth(LocalDate day) => day.With(DateAdjusters.StartOfMonth);

    /// <summary>What <see cref="SqlEngine.ConsumeAndRecord"/> does in one statement.</summary>
    private async Task<long?> TakeStepsAsync(Allowance allowance, long quantity, LocalDate day, Fact firstInMonth)
    {
        var (ct, (owner, feature, _)) = (CancellationToken.None, allowance.Counter);
        if (await counters.TryConsumeAsync(allowance, quantity, ct) is not { } used)
            return null;

        var isFirstToday = await session.WriteReturningAsync(session.Engine.AddUsage, [owner, feature, day.ToDateOnly(), quantity, used], ct) == quantity;
        if (isFirstToday && !(await LatestDays.RunAsync(session, owner, feature, ct)).Exists(other => other != day && StartOfMonth(other) == StartOfMonth(day)))
            outgoing.Add([firstInMonth]);
        return used;
    }
}
