using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Lifecycle;

internal sealed class LifecycleTables : IEntityTypeConfiguration<Subscription>, IEntityTypeConfiguration<HistoryEntry>, IEntityTypeConfiguration<Sale>
{
    public void Configure(EntityTypeBuilder<Subscription> table)
    {
        table.OwnedTable("subscriptions").Bound(InputRules.MaxKeyLength, nameof(Subscription.Product), nameof(Subscription.Plan), nameof(Subscription.Price));
        table.Ignore(s => s.Offer);
        table.HasIndex(s => s.NextStepAt);
        table.HasIndex(s => new { s.CustomerId, s.NextStepAt });
        table.HasIndex(s => new { s.Product, s.Plan, s.Id });
    }

    public void Configure(EntityTypeBuilder<HistoryEntry> table) =>
        table.ToTable("subscription_history").HasOne<Subscription>().WithMany().HasForeignKey(entry => entry.SubscriptionId).OnDelete(DeleteBehavior.Restrict);

    public void Configure(EntityTypeBuilder<Sale> table) =>
        table.OwnedTable("sales").Bound(InputRules.MaxIdLength, nameof(Sale.Reference)).HasIndex(sale => new { sale.CustomerId, sale.Reference }).IsUnique();
}
