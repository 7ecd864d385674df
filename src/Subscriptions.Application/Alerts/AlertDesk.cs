using Subscriptions.Domain.Alerts;

namespace Subscriptions.Application.Alerts;

public interface IAlertRepository : IRepository<Alert>
{
    Task<bool> ExistsAsync(AlertKind kind, string subject, CancellationToken ct);
}

/// <summary>Raises an alert once for its subject. Callers hold the lock of the customer that it concerns.</summary>
internal sealed class AlertDesk(IAlertRepository alerts, IChangeSet changes, Clock clock)
{
    public async Task RaiseAsync(AlertKind kind, string subject, string? customerId, string message, CancellationToken ct)
    {
        if (!await alerts.ExistsAsync(kind, subject, ct))
            changes.Add(Alert.Open(changes.NewId("alr"), kind, subject, customerId, message, clock.Now));
    }
}
