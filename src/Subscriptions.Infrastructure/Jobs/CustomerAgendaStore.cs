using Subscriptions.Application.Customers;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Schedules;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Jobs;

/// <summary>Names the table of each feature that handles <c>CustomerLocked</c>.</summary>
internal sealed class CustomerAgendaStore(Session session) : ICustomerAgenda
{
    private static readonly CompiledQuery<string, Instant, int> Due = new((db, id, now) =>
        db.Set<Subscription>().Where(subscription => subscription.CustomerId == id && subscription.NextStepAt <= now).Select(_ => 1)
            .Concat(db.Set<DeliverySubscription>().Where(subscription => subscription.CustomerId == id && subscription.NextStepAt <= now).Select(_ => 1))
            .Concat(db.Set<TripPass>().Where(pass => pass.CustomerId == id && pass.NextStepAt <= now).Select(_ => 1))
            .Concat(db.Set<Wallet>().Where(wallet => wallet.Id == id && wallet.NextStepAt <= now).Select(_ => 1)));

    public async Task<bool> HasWorkDueAsync(string customerId, Instant now, CancellationToken ct) => await Due.RunAsync(session, customerId, now, ct) is [_, ..];
}
