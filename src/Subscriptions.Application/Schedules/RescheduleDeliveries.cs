using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Schedules;

/// <summary>Changes the schedule for future dates. Prepaid, fewer deliveries are credited and more are invoiced.</summary>
/// <param name="From">By default, tomorrow.</param>
public sealed record RescheduleDeliveriesCommand(string Id, ScheduleDto Schedule, LocalDate? From) : ICommand<DeliverySubscriptionDto>;

internal sealed class RescheduleDeliveriesValidator : AbstractValidator<RescheduleDeliveriesCommand>
{
    public RescheduleDeliveriesValidator()
    {
        RuleFor(c => c.Schedule).SetValidator(new ScheduleValidator());
        RuleFor(c => c.From).Plausible();
    }
}

internal sealed class RescheduleDeliveriesHandler(DeliveryDesk desk) : IRequestHandler<RescheduleDeliveriesCommand, DeliverySubscriptionDto>
{
    public Task<DeliverySubscriptionDto> Handle(RescheduleDeliveriesCommand command, CancellationToken ct) => desk.EditAsync(
        command.Id,
        (account, subscription, _, now) =>
        {
            subscription.Reschedule(command.Schedule.ToRecurrence(), command.From, now);
            subscription.InvoiceWhatIsUnfunded(account, now);
        },
        ct);
}
