using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications;

/// <summary>No foreign keys: they would lock an endpoint's row in every command, and stand in the way of deleting old rows.</summary>
internal sealed class NotificationTables :
    IEntityTypeConfiguration<EventRecord>,
    IEntityTypeConfiguration<WebhookEndpoint>,
    IEntityTypeConfiguration<WebhookDelivery>,
    IEntityTypeConfiguration<QueuedMail>,
    IEntityTypeConfiguration<Reminder>
{
    public void Configure(EntityTypeBuilder<EventRecord> table) =>
        table.ToTable("events").Bound(InputRules.MaxKeyLength, nameof(EventRecord.Type)).HasIndex(record => new { record.CustomerId, record.Id });

    public void Configure(EntityTypeBuilder<WebhookEndpoint> table) => table.ToTable("webhook_endpoints");

    public void Configure(EntityTypeBuilder<WebhookDelivery> table)
    {
        table.ToTable("webhook_deliveries").Bound(InputRules.MaxKeyLength, nameof(WebhookDelivery.EventType));
        table.HasIndex(delivery => new { delivery.EndpointId, delivery.NextAttemptAt, delivery.Id });
        table.HasIndex(delivery => new { delivery.EndpointId, delivery.Id });
        table.HasIndex(delivery => new { delivery.Status, delivery.Id });
        table.HasIndex(delivery => delivery.EventId);
    }

    public void Configure(EntityTypeBuilder<QueuedMail> table)
    {
        table.ToTable("emails");
        table.HasIndex(mail => new { mail.NextAttemptAt, mail.Id });
        table.HasIndex(mail => new { mail.CustomerId, mail.Id });
        table.HasIndex(mail => new { mail.Status, mail.Id });
    }

    public void Configure(EntityTypeBuilder<Reminder> table) => table.ToTable("reminders").HasIndex(reminder => reminder.NextStepAt);
}
