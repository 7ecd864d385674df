using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public enum TimetableAction
{
    Pause,
    Resume,
    Skip,
    UndoSkip,
}

/// <summary>A change of dates, the same for deliveries and trips.</summary>
/// <param name="From">The first day of a pause, or the date to skip. Resuming without it ends the pause that is running.</param>
public sealed record TimetableEdit(TimetableAction Action, LocalDate? From = null, LocalDate? To = null)
{
    internal void ApplyTo(ScheduledService service, IEnumerable<Occurrence> today, Instant now)
    {
        if (Action == TimetableAction.Pause)
            service.Pause(new Pause(From!.Value, To!.Value), today, now);
        else if (Action == TimetableAction.Resume)
            service.EndPause(From, now);
        else if (Action == TimetableAction.Skip)
            service.Skip(From!.Value, today, now);
        else
            service.UndoSkip(From!.Value, now);
    }
}

internal sealed class TimetableEditValidator : AbstractValidator<TimetableEdit>
{
    public TimetableEditValidator()
    {
        RuleFor(e => e.From).Plausible();
        RuleFor(e => e.To).Plausible().Must((e, to) => !(to < e.From)).WithMessage("Must not be before from.");
    }
}
