namespace Subscriptions.Application.Schedules;

/// <summary>Pauses, resumes, skips a date or undoes that.</summary>
public sealed record EditDeliveryDatesCommand(string Id, TimetableEdit Edit) : ICommand<DeliverySubscriptionDto>;

internal sealed class EditDeliveryDatesValidator : AbstractValidator<EditDeliveryDatesCommand>
{
    public EditDeliveryDatesValidator() => RuleFor(c => c.Edit).Inline(new TimetableEditValidator());
}

internal sealed class EditDeliveryDatesHandler(DeliveryDesk desk) : IRequestHandler<EditDeliveryDatesCommand, DeliverySubscriptionDto>
{
    public Task<DeliverySubscriptionDto> Handle(EditDeliveryDatesCommand command, CancellationToken ct) =>
        desk.EditAsync(command.Id, (_, subscription, today, now) => command.Edit.ApplyTo(subscription, today, now), ct);
}
