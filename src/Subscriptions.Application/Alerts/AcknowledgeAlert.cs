namespace Subscriptions.Application.Alerts;

public sealed record AcknowledgeAlertCommand(string Id) : ICommand<AlertDocument>;

internal sealed class AcknowledgeAlertHandler(IAlertRepository alerts, Caller caller, Clock clock) : IRequestHandler<AcknowledgeAlertCommand, AlertDocument>
{
    public async Task<AlertDocument> Handle(AcknowledgeAlertCommand command, CancellationToken ct)
    {
        var alert = await alerts.GetAsync(command.Id, ct);
        alert.Acknowledge(caller.Actor, clock.Now);
        return AlertDocument.From(alert);
    }
}
