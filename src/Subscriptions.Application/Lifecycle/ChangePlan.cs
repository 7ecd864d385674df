using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <param name="When">By default, now for an upgrade and at the period's end for a downgrade.</param>
public sealed record ChangePlanCommand(string SubscriptionId, string Price, Timing? When) : ICommand<SubscriptionDto>;

internal sealed class ChangePlanValidator : AbstractValidator<ChangePlanCommand>
{
    public ChangePlanValidator() => RuleFor(c => c.Price).Key();
}

internal sealed class ChangePlanHandler(SubscriptionEditor editor) : IRequestHandler<ChangePlanCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(ChangePlanCommand command, CancellationToken ct) => editor.EditAndChargeAsync(
        command.SubscriptionId,
        (subscriber, subscription, actor, now) => subscriber.ChangePlan(subscription, subscriber.Account.Catalog.GetOffer(command.Price), command.When, actor, now),
        ct);
}
