using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Webhooks;

public sealed record RecordWebhookAttemptCommand(FinishedAttempt Attempt) : ICommand<Unit>;

internal sealed class RecordWebhookAttemptHandler(IWebhookDeliveryRepository deliveries, IWebhookEndpointRepository endpoints, AlertDesk alerts, TimeProvider time)
    : IRequestHandler<RecordWebhookAttemptCommand, Unit>
{
    public async Task<Unit> Handle(RecordWebhookAttemptCommand command, CancellationToken ct)
    {
        var (id, lease, outcome, milliseconds) = command.Attempt;
        if (await deliveries.FindAsync(id, ct) is not { } delivery || delivery.LeaseId != lease)
            return Unit.Value;

        delivery.Record(outcome, milliseconds, time.Now());
        if (delivery.Status != OutboundStatus.Dead)
            return Unit.Value;

        var endpoint = await endpoints.GetAsync(delivery.EndpointId, ct);
        if (outcome.Result == SendResult.Rejected)
            endpoint.Disable();

        var advice = endpoint.Enabled ? "Mend it" : "It is now disabled. Mend and enable it";
        await alerts.RaiseDeadLetterAsync(endpoint.Id, $"Webhook {id} to endpoint {endpoint.Id} was given up on. {outcome.Reason} {advice}, then replay its dead letters.", ct);
        return Unit.Value;
    }
}
