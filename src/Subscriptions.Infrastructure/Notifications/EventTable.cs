using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications;

internal sealed class EventTable : IEntityTypeConfiguration<EventRecord>
{
    public void Configure(EntityTypeBuilder<EventRecord> table) => table.ToTable("events").Bound(InputRules.MaxKeyLength, nameof(EventRecord.Type));
}
