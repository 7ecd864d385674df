namespace Subscriptions.Application.Schedules;

/// <summary>Applies to the deliveries that are not created yet.</summary>
public sealed record ChangeDeliveryAddressCommand(string Id, string Address) : ICommand<DeliverySubscriptionDto>;

internal sealed class ChangeDeliveryAddressValidator : AbstractValidator<ChangeDeliveryAddressCommand>
{
    public ChangeDeliveryAddressValidator() => RuleFor(c => c.Address).Text().NotEmpty().WithMessage("Must not be blank.");
}

internal sealed class ChangeDeliveryAddressHandler(DeliveryDesk desk) : IRequestHandler<ChangeDeliveryAddressCommand, DeliverySubscriptionDto>
{
    public Task<DeliverySubscriptionDto> Handle(ChangeDeliveryAddressCommand command, CancellationToken ct) =>
        desk.EditAsync(command.Id, (_, subscription, _, now) => subscription.ChangeAddress(command.Address, now), ct);
}
