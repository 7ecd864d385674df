namespace Subscriptions.Application.Sandbox;

public sealed record GetClockQuery : IQuery<ClockState>;

internal sealed class GetClockHandler(ISandboxClock clock) : IRequestHandler<GetClockQuery, ClockState>
{
    public Task<ClockState> Handle(GetClockQuery query, CancellationToken ct) => Task.FromResult(clock.State);
}
