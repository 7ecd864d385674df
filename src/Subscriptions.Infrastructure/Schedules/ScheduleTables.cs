using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Schedules;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Schedules;

internal sealed class ScheduleTables :
    IEntityTypeConfiguration<DeliverySubscription>, IEntityTypeConfiguration<Delivery>, IEntityTypeConfiguration<TripPass>, IEntityTypeConfiguration<Trip>
{
    public void Configure(EntityTypeBuilder<DeliverySubscription> table)
    {
        table.OwnedTable("delivery_subscriptions").HasIndex(s => s.NextStepAt);
        table.HasIndex(s => new { s.CustomerId, s.NextStepAt });
        table.HasIndex(s => new { s.VendorId, s.Id });
    }

    public void Configure(EntityTypeBuilder<Delivery> table) => MapOccurrences<Delivery, DeliverySubscription>(table.OwnedTable("deliveries"));

    public void Configure(EntityTypeBuilder<TripPass> table)
    {
        table.OwnedTable("trip_passes").HasIndex(pass => pass.NextStepAt);
        table.HasIndex(pass => new { pass.CustomerId, pass.NextStepAt });
        table.HasOne<Subscription>().WithOne().HasForeignKey<TripPass>(pass => pass.SubscriptionId).OnDelete(DeleteBehavior.Restrict);
    }

    public void Configure(EntityTypeBuilder<Trip> table) => MapOccurrences<Trip, TripPass>(table.OwnedTable("trips"));

    /// <summary>The customer's lock keeps an occurrence from being created twice. The unique index is there should that ever fail.</summary>
    private static void MapOccurrences<T, TSchedule>(EntityTypeBuilder<T> table)
        where T : Occurrence
        where TSchedule : ScheduledService
    {
        table.HasOne<TSchedule>().WithMany().HasForeignKey(occurrence => occurrence.ScheduleId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(occurrence => new { occurrence.ScheduleId, occurrence.Date, occurrence.Time }).IsUnique();
    }
}
