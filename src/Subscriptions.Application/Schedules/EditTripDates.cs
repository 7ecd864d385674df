namespace Subscriptions.Application.Schedules;

/// <summary>Pauses, resumes, skips a date or undoes that. Billing goes on; to stop that too, pause the subscription.</summary>
public sealed record EditTripDatesCommand(string Id, TimetableEdit Edit) : ICommand<TripPassDto>;

internal sealed class EditTripDatesValidator : AbstractValidator<EditTripDatesCommand>
{
    public EditTripDatesValidator() => RuleFor(c => c.Edit).Inline(new TimetableEditValidator());
}

internal sealed class EditTripDatesHandler(TripDesk desk) : IRequestHandler<EditTripDatesCommand, TripPassDto>
{
    public Task<TripPassDto> Handle(EditTripDatesCommand command, CancellationToken ct) =>
        desk.EditAsync(command.Id, (pass, _, today, now) => command.Edit.ApplyTo(pass, today, now), ct);
}
