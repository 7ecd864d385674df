using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Alerts;

internal sealed class AlertOnAbandonedProjection(AlertDesk alerts) : INotificationHandler<ProjectionAbandoned>
{
    public Task Handle(ProjectionAbandoned dead, CancellationToken ct) => alerts.RaiseDeadLetterAsync(
        "projections",
        $"{dead.Type} {dead.Id} could not be written to the read store, so lists and reports miss a change. See GET /api/v1/operations/projections, then retry.",
        ct);
}
