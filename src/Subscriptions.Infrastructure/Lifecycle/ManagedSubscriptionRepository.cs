using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Lifecycle;

internal sealed class ManagedSubscriptionRepository(Session session) : OwnedRepository<ManagedSubscription>(session), IManagedSubscriptionRepository
{
    private static readonly Finder<ManagedSubscription> OfSubscription = new((link, subscriptionId) => link.SubscriptionId == subscriptionId);

    public Task<ManagedSubscription?> FindAsync(string provider, string providerSubscriptionId, CancellationToken ct) =>
        Rows.FirstOrDefaultAsync(link => link.Provider == provider && link.ProviderSubscriptionId == providerSubscriptionId, ct);

    public Task<IReadOnlyList<ManagedSubscription>> ListOfSubscriptionAsync(string subscriptionId, CancellationToken ct) =>
        ListAsync(OfSubscription, subscriptionId, ct);

    public Task<Invoice?> FindMirrorAsync(string subscriptionId, string providerInvoiceId, CancellationToken ct) =>
        Session.Set<Invoice>().FirstOrDefaultAsync(invoice => invoice.SubscriptionId == subscriptionId && invoice.ProviderInvoiceId == providerInvoiceId, ct);

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(ManagedSubscription.SyncAt), nameof(ManagedSubscription.Id), now, limit, ct);
}

internal sealed class ManagedSubscriptionTable : IEntityTypeConfiguration<ManagedSubscription>
{
    public void Configure(EntityTypeBuilder<ManagedSubscription> table)
    {
        table.OwnedTable("managed_subscriptions").Bound(PaymentTables.ProviderLength, nameof(ManagedSubscription.Provider));
        table.HasOne<Subscription>().WithMany().HasForeignKey(link => link.SubscriptionId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(link => new { link.Provider, link.ProviderSubscriptionId }).IsUnique();
        table.HasIndex(link => link.SyncAt);
    }
}
