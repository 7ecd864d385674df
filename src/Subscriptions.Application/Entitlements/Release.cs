namespace Subscriptions.Application.Entitlements;

public sealed record ReleaseCommand(string CustomerId, string Feature, long Quantity) : ICommand<EntitlementDto>;

internal sealed class ReleaseValidator : AbstractValidator<ReleaseCommand>
{
    public ReleaseValidator() => RuleFor(c => c.Quantity).Between(1, FeatureValue.MaxNumber);
}

internal sealed class ReleaseHandler(Meter meter, Caller caller) : IRequestHandler<ReleaseCommand, EntitlementDto>
{
    public async Task<EntitlementDto> Handle(ReleaseCommand command, CancellationToken ct)
    {
        var entitlement = await meter.ReleaseAsync(caller.Customer(command.CustomerId), command.Feature, command.Quantity, ct);
        return EntitlementDto.From(entitlement, entitlement.ReasonFor(1));
    }
}
