using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <param name="AddDays">Adds to the days that admins have given.</param>
/// <param name="SetDays">Replaces the days that admins have given. The price's own days stay.</param>
public sealed record ExtendGraceCommand(string SubscriptionId, int? AddDays, int? SetDays, string? Reason) : ICommand<SubscriptionDto>;

internal sealed class ExtendGraceValidator : AbstractValidator<ExtendGraceCommand>
{
    public ExtendGraceValidator()
    {
        RuleFor(c => c.AddDays).Between(1, Subscription.MostGraceDays).Must((c, days) => days is null != c.SetDays is null).WithMessage("Give either addDays or setDays.");
        RuleFor(c => c.SetDays).Between(0, Subscription.MostGraceDays);
        RuleFor(c => c.Reason).Text();
    }
}

internal sealed class ExtendGraceHandler(SubscriptionEditor editor) : IRequestHandler<ExtendGraceCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> Handle(ExtendGraceCommand command, CancellationToken ct) => editor.EditAsync(
        command.SubscriptionId,
        (subscriber, subscription, actor, now) =>
            subscriber.SetGrace(subscription, command.SetDays ?? subscription.AdminGraceDays + command.AddDays!.Value, command.Reason, actor, now),
        ct);
}
