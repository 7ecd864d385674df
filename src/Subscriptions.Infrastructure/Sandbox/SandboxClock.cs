using Subscriptions.Application.Sandbox;
using Subscriptions.Infrastructure.Jobs;

namespace Subscriptions.Infrastructure.Sandbox;

internal sealed class SandboxClock(SandboxTime time, BillingTime billingTime, JobRunner jobs) : ISandboxClock, IJobGate
{
    private const int MostDaysPerMove = 3660;

    public ClockState State => new(billingTime.Now, time.State.JobsRunning);

    public async Task<bool> MayRunAsync(CancellationToken ct)
    {
        await time.RefreshAsync(ct);
        return time.State.JobsRunning;
    }

    public Task<ClockState> MoveAsync(Instant target, bool runJobs, CancellationToken ct) => jobs.InTurnAsync(() => MoveInTurnAsync(target, runJobs, ct), ct);

    /// <summary>Lets a standing clock run on from where it is.</summary>
    public Task StartRunningAsync(CancellationToken ct) => time.SetAsync(new SandboxTimeState(null, time.SecondsAheadAt(billingTime.Now), JobsRunning: true), ct);

    private async Task<ClockState> MoveInTurnAsync(Instant target, bool runJobs, CancellationToken ct)
    {
        await time.RefreshAsync(ct);
        var (start, wasRunning) = (billingTime.Now, time.State.StandsAt is null);
        if (target < start)
            throw new DomainException("clock_cannot_go_back", $"It is already {start} in this sandbox. Choose a later instant, or start a new sandbox with --now.");
        if (runJobs && (target - start).TotalDays > MostDaysPerMove)
            throw new InvalidInputException("now", $"Must be within {MostDaysPerMove} days of {start}. Move in several steps.");

        var (failed, reached) = (0, start);
        try
        {
            while (runJobs && await jobs.NextDueAsync(target, ct) is { } due)
            {
                // Other processes' jobs rest meanwhile, or they could still be at work when the clock moves on.
                reached = Instant.Max(due, reached);
                await time.SetAsync(new SandboxTimeState(reached, 0, JobsRunning: false), ct);
                failed += await jobs.RunDueAsync(ct);
            }

            reached = target;
        }
        finally
        {
            await time.SetAsync(new SandboxTimeState(wasRunning ? null : reached, time.SecondsAheadAt(reached), runJobs), CancellationToken.None);
        }

        return State with { FailedJobs = failed };
    }
}
