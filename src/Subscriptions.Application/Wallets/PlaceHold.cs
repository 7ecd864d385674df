namespace Subscriptions.Application.Wallets;

/// <param name="ExpiresInMinutes">When it lapses. By default, after an hour.</param>
public sealed record PlaceHoldCommand(
    string CustomerId, decimal? Credits = null, string? Action = null, string? Module = null, decimal? DistanceKm = null, decimal? Price = null,
    string? Reference = null, int? ExpiresInMinutes = null)
    : ICommand<HoldDto>, ICreditCost;

internal sealed class PlaceHoldValidator : AbstractValidator<PlaceHoldCommand>
{
    public PlaceHoldValidator()
    {
        Include(new CreditCostValidator(isOptional: false));
        RuleFor(c => c.Reference).Line();
        RuleFor(c => c.ExpiresInMinutes).Between(1, 7 * 24 * 60);
    }
}

internal sealed class PlaceHoldHandler(Spenders spenders, ActionPricer pricer, Caller caller, Clock clock) : IRequestHandler<PlaceHoldCommand, HoldDto>
{
    public async Task<HoldDto> Handle(PlaceHoldCommand command, CancellationToken ct)
    {
        var (customer, spender) = await spenders.LockAsync(caller.Customer(command.CustomerId), ct);
        var (credits, _) = await pricer.PriceAsync(command, customer, ct);
        return HoldDto.From(spender.Hold(credits, command.Reference, clock.Now + Duration.FromMinutes(command.ExpiresInMinutes ?? 60), clock.Now), clock.Now);
    }
}
