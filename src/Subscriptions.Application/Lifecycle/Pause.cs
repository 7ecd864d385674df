using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Lifecycle;

/// <param name="Until">When it resumes by itself.</param>
public sealed record PauseCommand(string SubscriptionId, Instant? Until) : ICommand<SubscriptionDto>;

internal sealed class PauseValidator : AbstractValidator<PauseCommand>
{
    public PauseValidator() => RuleFor(c => c.Until).Plausible();
}

internal sealed class PauseHandler(SubscriptionEditor editor) : IRequestHandler<PauseCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(PauseCommand command, CancellationToken ct) =>
        editor.EditAsync(command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.Pause(subscription, command.Until, actor, now), ct);
}
