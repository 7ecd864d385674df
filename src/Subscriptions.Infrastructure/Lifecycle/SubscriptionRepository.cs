using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Lifecycle;

internal sealed class SubscriptionRepository(Session session) : OwnedRepository<Subscription>(session), ISubscriptionRepository
{
    private static readonly CompiledQuery<string, Instant, int> FirstDue =
        new((db, customerId, now) => db.Set<Subscription>().Where(s => s.CustomerId == customerId && s.NextStepAt <= now).Select(_ => 1).Take(1));

    private static readonly Finder<Subscription> Relevant = new((s, customerId) => s.CustomerId == customerId && (s.EndedAt == null || s.NextStepAt != null || s.BeganAsTrial));

    public Task<IReadOnlyList<Subscription>> ListRelevantAsync(string customerId, CancellationToken ct) =>
        ListAsync(Relevant, customerId, ct);

    public async Task<bool> AnyDueAsync(string customerId, Instant now, CancellationToken ct) => await FirstDue.RunAsync(Session, customerId, now, ct) is [_];

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(Subscription.NextStepAt), nameof(Subscription.CustomerId), now, limit, ct);

    public async Task<IReadOnlyList<string>> ListLiveOnPlanAsync(string product, string plan, string after, int limit, CancellationToken ct) =>
        await Rows.Where(s => s.Product == product && s.Plan == plan && s.EndedAt == null).After(after).Take(limit).Select(s => s.Id).ToListAsync(ct);
}
