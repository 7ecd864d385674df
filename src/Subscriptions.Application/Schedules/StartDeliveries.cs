using Subscriptions.Application.Billing;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record StartDeliveriesCommand(DeliveryTerms Terms) : ICommand<DeliverySubscriptionDto>;

internal sealed class StartDeliveriesValidator : AbstractValidator<StartDeliveriesCommand>
{
    public StartDeliveriesValidator() => RuleFor(c => c.Terms).Inline(new DeliveryTermsValidator());
}

internal sealed class StartDeliveriesHandler(Accounts accounts, DeliveryDesk desk, Caller caller, Clock clock) : IRequestHandler<StartDeliveriesCommand, DeliverySubscriptionDto>
{
    public async Task<DeliverySubscriptionDto> Handle(StartDeliveriesCommand command, CancellationToken ct)
    {
        var account = await accounts.LockAsync(caller.Customer(command.Terms.CustomerId), ct);
        return await desk.SaveAsync(DeliverySubscription.Start(account, command.Terms.ToOrder(), clock.Now), ct);
    }
}
