namespace Subscriptions.Application.Lifecycle;

public sealed record WithdrawPlanChangeCommand(string SubscriptionId) : ICommand<SubscriptionDto>;

internal sealed class WithdrawPlanChangeHandler(SubscriptionEditor editor) : IRequestHandler<WithdrawPlanChangeCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(WithdrawPlanChangeCommand command, CancellationToken ct) =>
        editor.EditAsync(command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.WithdrawChange(subscription, actor, now), ct);
}
