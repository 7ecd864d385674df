using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Schedules;

/// <summary>Completes a trip, or cancels it and gives it back to the pass.</summary>
/// <param name="Text">The ride's reference, or the reason for cancelling.</param>
public sealed record CloseTripCommand(string Id, bool Completed, string? Text) : ICommand<TripDocument>;

internal sealed class CloseTripValidator : AbstractValidator<CloseTripCommand>
{
    public CloseTripValidator()
    {
        RuleFor(c => c.Text).Line().When(c => c.Completed).OverridePropertyName("reference");
        RuleFor(c => c.Text).Text().Unless(c => c.Completed).OverridePropertyName("reason");
    }
}

internal sealed class CloseTripHandler(CustomerLocks locks, ITripRepository trips, ITripPassRepository passes, Caller caller, Clock clock) : IRequestHandler<CloseTripCommand, TripDocument>
{
    public async Task<TripDocument> Handle(CloseTripCommand command, CancellationToken ct)
    {
        await locks.LockAsync(await trips.GetOwnerAsync(command.Id, caller, ct), ct);
        var trip = await trips.GetAsync(command.Id, ct);

        // Otherwise a customer could ride, and take the trip back before the driver completes it.
        if (caller.OwnCustomerId is not null)
            (await passes.GetAsync(trip.ScheduleId, ct)).EnsureBeforeCutOff(trip, clock.Now);

        if (command.Completed)
            trip.Complete(command.Text, clock.Now);
        else
            trip.Cancel(command.Text, clock.Now);

        return TripDocument.From(trip);
    }
}
