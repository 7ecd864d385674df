namespace Subscriptions.Application.Lifecycle;

/// <summary>Ends a pause, or undoes a cancellation that has not taken effect.</summary>
public sealed record ResumeCommand(string SubscriptionId) : ICommand<SubscriptionDto>;

internal sealed class ResumeHandler(SubscriptionEditor editor) : IRequestHandler<ResumeCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(ResumeCommand command, CancellationToken ct) =>
        editor.EditAsync(command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.Resume(subscription, actor, now), ct);
}
