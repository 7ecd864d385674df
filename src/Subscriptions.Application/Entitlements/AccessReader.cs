using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Entitlements;

/// <summary>Reads a customer's access as of now. A grant that time has overtaken is worked out afresh, so no job has to have run.</summary>
internal sealed class AccessReader(IAccessStore store, IServiceProvider services, Clock clock)
{
    public async ValueTask<AccessFacts> ReadAsync(string customerId, string? feature, CancellationToken ct)
    {
        var facts = await store.ReadAsync(customerId, feature, ct) ?? throw new NotFoundException("customer", customerId);
        var now = clock.Now;
        return facts.Grants.Any(grant => grant.ValidUntil <= now) ? await CatchUpAsync(facts, now, ct) : facts;
    }

    private async Task<AccessFacts> CatchUpAsync(AccessFacts facts, Instant now, CancellationToken ct)
    {
        foreach (var owner in facts.Grants.Where(grant => grant.ValidUntil <= now).GroupBy(grant => grant.OwnerId))
        {
            // Resolved only here, because nearly every check is answered without it.
            var copies = services.GetRequiredService<SubscriberCopies>();
            var subscriber = (await services.GetRequiredService<ICopyReader>().ReadAsync(() => copies.LoadAsync(owner.Key, ct))).Subscriber;
            foreach (var grant in facts.Grants.Where(grant => grant.OwnerId == owner.Key && !grant.Status.HasEnded()))
                grant.Follow(subscriber.Find(grant.SubscriptionId) ?? await services.GetRequiredService<ISubscriptionRepository>().GetAsync(grant.SubscriptionId, ct));

            facts = facts with { Catalog = subscriber.Account.Catalog };
        }

        return facts;
    }
}
