namespace Subscriptions.Application.Lifecycle;

public sealed record RemoveMemberCommand(string SubscriptionId, string CustomerId) : ICommand<SubscriptionDto>;

internal sealed class RemoveMemberHandler(SubscriptionEditor editor) : IRequestHandler<RemoveMemberCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(RemoveMemberCommand command, CancellationToken ct) => editor.EditAsync(
        command.SubscriptionId,
        (subscriber, subscription, actor, now) =>
        {
            if (!subscriber.RemoveMember(subscription, command.CustomerId, actor, now))
                throw new NotFoundException("member", command.CustomerId);
        },
        ct);
}
