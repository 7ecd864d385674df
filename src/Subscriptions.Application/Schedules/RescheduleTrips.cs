using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Schedules;

/// <param name="From">By default, tomorrow.</param>
public sealed record RescheduleTripsCommand(string Id, IReadOnlyList<TripSlot> Slots, LocalDate? From) : ICommand<TripPassDto>;

internal sealed class RescheduleTripsValidator : AbstractValidator<RescheduleTripsCommand>
{
    public RescheduleTripsValidator()
    {
        RuleFor(c => c.Slots).Slots();
        RuleFor(c => c.From).Plausible();
    }
}

internal sealed class RescheduleTripsHandler(TripDesk desk) : IRequestHandler<RescheduleTripsCommand, TripPassDto>
{
    public Task<TripPassDto> Handle(RescheduleTripsCommand command, CancellationToken ct) =>
        desk.EditAsync(command.Id, (pass, _, _, now) => pass.Reschedule(TripSlot.ToRecurrence(command.Slots), command.From, now), ct);
}
