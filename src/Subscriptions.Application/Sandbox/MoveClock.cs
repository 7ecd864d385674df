using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Sandbox;

/// <param name="RunJobs">False moves time alone, as in an outage, and jobs rest until the next move that runs them.</param>
public sealed record MoveClockCommand(Instant Now, bool RunJobs = true) : IWorkflow<ClockState>;

/// <param name="FailedJobs">Pieces of due work that threw during the move. The log has their errors.</param>
public sealed record ClockState(Instant Now, bool JobsRunning, int FailedJobs = 0);

public interface ISandboxClock
{
    ClockState State { get; }

    /// <summary>Stops at each instant on the way at which work is due, and does that work.</summary>
    Task<ClockState> MoveAsync(Instant target, bool runJobs, CancellationToken ct);
}

internal sealed class MoveClockValidator : AbstractValidator<MoveClockCommand>
{
    public MoveClockValidator() => RuleFor(c => (Instant?)c.Now).Plausible().OverridePropertyName("now");
}

internal sealed class MoveClockHandler(ISandboxClock clock) : IRequestHandler<MoveClockCommand, ClockState>
{
    public Task<ClockState> Handle(MoveClockCommand command, CancellationToken ct) => clock.MoveAsync(command.Now, command.RunJobs, ct);
}
