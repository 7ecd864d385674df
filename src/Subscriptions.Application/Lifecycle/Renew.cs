namespace Subscriptions.Application.Lifecycle;

public sealed record RenewCommand(string SubscriptionId) : ICommand<SubscriptionDto>;

internal sealed class RenewHandler(SubscriptionEditor editor) : IRequestHandler<RenewCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(RenewCommand command, CancellationToken ct) =>
        editor.EditAndChargeAsync(command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.Renew(subscription, actor, now), ct);
}
