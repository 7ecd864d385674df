using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Moves one subscription to the newest version of its plan and price.</summary>
public sealed record MigrateSubscriptionCommand(string SubscriptionId, Timing When) : ICommand<SubscriptionDto>;

internal sealed class MigrateSubscriptionHandler(SubscriptionEditor editor) : IRequestHandler<MigrateSubscriptionCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(MigrateSubscriptionCommand command, CancellationToken ct) => editor.EditAsync(
        command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.Migrate(subscription, command.When, actor, now), ct);
}
