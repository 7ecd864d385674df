using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Entitlements;

public sealed record ConsumeCommand(string CustomerId, string Feature, long Quantity) : IConditionalWrite<EntitlementDto>;

internal sealed class ConsumeValidator : AbstractValidator<ConsumeCommand>
{
    public ConsumeValidator() => RuleFor(c => c.Quantity).Between(1, FeatureValue.MaxNumber);
}

internal sealed class ConsumeHandler(Meter meter, Caller caller) : IRequestHandler<ConsumeCommand, EntitlementDto>
{
    // Taking the last one is allowed, although the next check is not.
    public async Task<EntitlementDto> Handle(ConsumeCommand command, CancellationToken ct) =>
        EntitlementDto.From(await meter.ConsumeAsync(caller.Customer(command.CustomerId), command.Feature, command.Quantity, ct), AccessReason.Ok);
}
