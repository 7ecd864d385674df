using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Alerts;

namespace Subscriptions.Application.Alerts;

public sealed record AlertDocument(
    string Id, AlertKind Kind, string Subject, string? CustomerId, string Message, bool Acknowledged, Instant? AcknowledgedAt, Actor? AcknowledgedBy, Instant CreatedAt)
{
    public static readonly ReadModel<Alert, AlertDocument> Model = new((alert, _) => From(alert))
    {
        Name = "alerts",
        Indexes = [["acknowledged"], ["kind"], ["customerId"]],
    };

    public static AlertDocument From(Alert a) =>
        new(a.Id, a.Kind, a.Subject, a.CustomerId, a.Message, a.AcknowledgedAt is not null, a.AcknowledgedAt, a.AcknowledgedBy, a.CreatedAt);
}
