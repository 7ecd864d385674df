using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Entitlements;

internal sealed class EntitlementTables : IEntityTypeConfiguration<AccessGrant>, IEntityTypeConfiguration<UsageCounter>
{
    public void Configure(EntityTypeBuilder<AccessGrant> table)
    {
        table.ToTable("access_grants").Bound(InputRules.MaxKeyLength, nameof(AccessGrant.Product), nameof(AccessGrant.Plan));
        table.HasKey(grant => new { grant.CustomerId, grant.SubscriptionId });
        table.HasIndex(grant => grant.OwnerId);
    }

    public void Configure(EntityTypeBuilder<UsageCounter> table) =>
        table.ToTable("usage_counters").Bound(InputRules.MaxKeyLength, nameof(UsageCounter.Feature), nameof(UsageCounter.Pool))
            .HasKey(counter => new { counter.OwnerId, counter.Feature, counter.Pool });
}
