namespace Subscriptions.Application.Schedules;

public sealed record CancelDeliveriesCommand(string Id, string? Reason) : ICommand<DeliverySubscriptionDto>;

internal sealed class CancelDeliveriesValidator : AbstractValidator<CancelDeliveriesCommand>
{
    public CancelDeliveriesValidator() => RuleFor(c => c.Reason).Text();
}

internal sealed class CancelDeliveriesHandler(DeliveryDesk desk) : IRequestHandler<CancelDeliveriesCommand, DeliverySubscriptionDto>
{
    public Task<DeliverySubscriptionDto> Handle(CancelDeliveriesCommand command, CancellationToken ct) =>
        desk.EditAsync(command.Id, (account, subscription, today, now) => subscription.Cancel(account, today, command.Reason, now), ct);
}
