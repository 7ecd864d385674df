namespace Subscriptions.Application.Schedules;

public sealed record ChangeRouteCommand(string Id, RouteInput Route) : ICommand<TripPassDto>;

internal sealed class ChangeRouteValidator : AbstractValidator<ChangeRouteCommand>
{
    public ChangeRouteValidator() => RuleFor(c => c.Route).Inline(new RouteValidator());
}

internal sealed class ChangeRouteHandler(TripDesk desk, Caller caller) : IRequestHandler<ChangeRouteCommand, TripPassDto>
{
    public Task<TripPassDto> Handle(ChangeRouteCommand command, CancellationToken ct) =>
        desk.EditAsync(command.Id, (pass, terms, _, now) => pass.ChangeRoute(terms, command.Route.ToRoute(caller), now), ct);
}
