using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Alerts;

internal sealed class AlertRepository(Session session) : Repository<Alert>(session), IAlertRepository
{
    private static readonly Finder<Alert, AlertKind> About = new((alert, subject, kind) => alert.Kind == kind && alert.Subject == subject);

    public async Task<bool> ExistsAsync(AlertKind kind, string subject, CancellationToken ct) =>
        await ListAsync(About, subject, kind, ct) is [_, ..];

    public Task LockAsync(AlertKind kind, CancellationToken ct) => Session.LockNameAsync($"alert:{kind}", ct);

    public Task<Alert?> FindLatestAsync(AlertKind kind, string subjectPrefix, CancellationToken ct) =>
        Rows.Where(alert => alert.Kind == kind && alert.Subject.StartsWith(subjectPrefix)).OrderByDescending(alert => alert.Subject).FirstOrDefaultAsync(ct);
}

internal sealed class AlertTable : IEntityTypeConfiguration<Alert>
{
    public void Configure(EntityTypeBuilder<Alert> table) =>
        table.ToTable("alerts").Bound(400, nameof(Alert.Subject)).HasIndex(alert => new { alert.Kind, alert.Subject }).IsUnique();
}
