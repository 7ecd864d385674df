using Subscriptions.Application.Common.Json;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>Buys a trip plan with its route, or gives a route to a subscription that has none yet.</summary>
/// <param name="StartDate">By default, today.</param>
public sealed record StartTripPassCommand(
    string CustomerId, RouteInput Route, IReadOnlyList<TripSlot> Slots, string? Price = null, string? SubscriptionId = null, string? Coupon = null,
    bool? AutoRenew = null, LocalDate? StartDate = null, int CutOffMinutes = DeliveryTerms.DefaultCutOffMinutes)
    : ICommand<TripPassDto>;

internal sealed class StartTripPassValidator : AbstractValidator<StartTripPassCommand>
{
    public StartTripPassValidator()
    {
        RuleFor(c => c.Route).SetValidator(new RouteValidator());
        RuleFor(c => c.Slots).Slots();
        RuleFor(c => c.Price).Must((c, price) => price is null != c.SubscriptionId is null).WithMessage("Give either price or subscriptionId.");
        RuleFor(c => c.SubscriptionId).Null().When(c => c is not { Coupon: null, AutoRenew: null }).WithMessage("Coupon and autoRenew go with price.");
        RuleFor(c => c.StartDate).Plausible();
        RuleFor(c => c.CutOffMinutes).Between(0, DeliveryTerms.MostCutOffMinutes);
    }
}

internal sealed class StartTripPassHandler(
    Subscribers subscribers, ITripPassRepository passes, TripDesk desk, IRequestHandler<SubscribeCommand, SubscriptionDto> subscribe, IChangeSet changes, Caller caller, Clock clock)
    : IRequestHandler<StartTripPassCommand, TripPassDto>
{
    public async Task<TripPassDto> Handle(StartTripPassCommand command, CancellationToken ct)
    {
        var (customerId, route) = (caller.Customer(command.CustomerId), command.Route.ToRoute(caller));
        if (command.CutOffMinutes != DeliveryTerms.DefaultCutOffMinutes)
            caller.EnsureBusiness("choose the cut-off");

        var id = command.SubscriptionId ?? (await subscribe.Handle(new SubscribeCommand(customerId, command.Price!, command.Coupon, AutoRenew: command.AutoRenew), ct)).Id;
        var (subscriber, subscription) = await subscribers.LockSubscriptionAsync(id, ct);
        if (subscription.CustomerId != customerId)
            throw new NotFoundException("subscription", id);
        if (!subscription.IsLive)
            throw new DomainException("subscription_ended", "The subscription has ended. Buy a trip plan's price instead.");
        if (await passes.FindOfSubscriptionAsync(id, ct) is { } existing)
            throw new DomainException("trip_pass_exists", $"The subscription already has trip pass {existing.Id}. Change its route or slots instead.");

        var terms = new TripTerms(subscription, subscriber.Account.Catalog);
        var timetable = Timetable.Of(TripSlot.ToRecurrence(command.Slots), command.StartDate ?? clock.Now.DateIn(subscription.TimeZone), end: null);
        return await desk.SaveAsync(TripPass.Start(changes, terms, route, timetable, command.CutOffMinutes, clock.Now), terms, ct);
    }
}
