using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Alerts;

internal sealed class AlertRepository(Session session) : Repository<Alert>(session), IAlertRepository
{
    public async Task<bool> ExistsAsync(AlertKind kind, string subject, CancellationToken ct) =>
        await ListAsync(alert => alert.Kind == kind && alert.Subject == subject, ct) is [_, ..];
}

internal sealed class AlertTable : IEntityTypeConfiguration<Alert>
{
    public void Configure(EntityTypeBuilder<Alert> table) =>
        table.ToTable("alerts").Bound(400, nameof(Alert.Subject)).HasIndex(alert => new { alert.Kind, alert.Subject }).IsUnique();
}
