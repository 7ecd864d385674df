namespace Subscriptions.Application.Lifecycle;

public sealed record SetAutoRenewCommand(string SubscriptionId, bool AutoRenew) : ICommand<SubscriptionDto>;

internal sealed class SetAutoRenewHandler(SubscriptionEditor editor) : IRequestHandler<SetAutoRenewCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(SetAutoRenewCommand command, CancellationToken ct) => editor.EditAndChargeAsync(
        command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.SetAutoRenew(subscription, command.AutoRenew, actor, now), ct);
}
