using Subscriptions.Domain.Alerts;

namespace Subscriptions.Application.Alerts;

public interface IAlertRepository : IRepository<Alert>
{
    Task<bool> ExistsAsync(AlertKind kind, string subject, CancellationToken ct);

    /// <summary>Stands in for a customer's lock, where an alert concerns no customer.</summary>
    Task LockAsync(AlertKind kind, CancellationToken ct);

    Task<Alert?> FindLatestAsync(AlertKind kind, string subjectPrefix, CancellationToken ct);
}

/// <summary>Raises an alert once for its subject. Callers hold the lock of the customer that it concerns.</summary>
internal sealed class AlertDesk(IAlertRepository alerts, IChangeSet changes, Clock clock)
{
    public async Task RaiseAsync(AlertKind kind, string subject, string? customerId, string message, CancellationToken ct)
    {
        if (customerId is null)
            await alerts.LockAsync(kind, ct);
        if (!await alerts.ExistsAsync(kind, subject, ct))
            changes.Add(Alert.Open(changes.NewId(Alert.IdPrefix), kind, subject, customerId, message, clock.Now));
    }

    /// <summary>One open alert speaks for all that a source loses. Otherwise a dead endpoint would be sent alerts about itself without end.</summary>
    public async Task RaiseDeadLetterAsync(string source, string message, CancellationToken ct)
    {
        await alerts.LockAsync(AlertKind.DeadLetter, ct);
        if (await alerts.FindLatestAsync(AlertKind.DeadLetter, $"{source}/", ct) is { AcknowledgedAt: null })
            return;

        var id = changes.NewId(Alert.IdPrefix);
        changes.Add(Alert.Open(id, AlertKind.DeadLetter, $"{source}/{id}", customerId: null, message, clock.Now));
    }
}
