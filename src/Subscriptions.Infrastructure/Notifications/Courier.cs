using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Subscriptions.Infrastructure.Notifications;

/// <summary>Sends webhooks and mail. Each destination runs as a task of its own, so a slow one delays no other, and no billing job.</summary>
internal sealed partial class Courier(IEnumerable<ILaneRunner> runners, TimeProvider time, ILogger<Courier> log) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Task> _lanes = [];
    private volatile bool _isFailing;

    /// <summary>Returns once nothing is due or under way in this process.</summary>
    public async Task DrainAsync(CancellationToken ct)
    {
        while (await StartDueLanesAsync(ct) is [_, ..] running)
        {
            await Task.WhenAll(running).WaitAsync(ct);
            if (_isFailing)
                throw new UnavailableException("database_unavailable", "Webhooks and mail are waiting. The server's log has the cause.");
        }
    }

    protected override async Task ExecuteAsync(CancellationToken ct)
    {
        while (!ct.IsCancellationRequested)
        {
            await Task.Delay(PollInterval, time, ct).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await GuardAsync(() => StartDueLanesAsync(ct), ct);
        }

        await Task.WhenAll(Running());
    }

    /// <returns>Every lane that was started, or was under way at any point of the search.</returns>
    private async Task<List<Task>> StartDueLanesAsync(CancellationToken ct)
    {
        ct.ThrowIfCancellationRequested();
        var lanes = Running();
        foreach (var runner in runners)
            lanes.AddRange((await runner.FindDueLanesAsync(ct)).Select(lane => Start(runner, lane, ct)));

        return [.. lanes, .. Running()];
    }

    private Task Start(ILaneRunner runner, string lane, CancellationToken ct)
    {
        lock (_gate)
        {
            return _lanes.GetValueOrDefault(lane) is { IsCompleted: false } running
                ? running
                : _lanes[lane] = Task.Run(() => GuardAsync(() => RunAsync(runner, lane, ct), ct), CancellationToken.None);
        }
    }

    private async Task RunAsync(ILaneRunner runner, string lane, CancellationToken ct)
    {
        await runner.RunAsync(lane, ct);
        _isFailing = false;
    }

    private List<Task> Running()
    {
        lock (_gate)
        {
            foreach (var (lane, _) in _lanes.Where(lane => lane.Value.IsCompleted))
                _lanes.Remove(lane);

            return [.. _lanes.Values];
        }
    }

    /// <summary>Whatever is interrupted here stays in the database, and comes due again.</summary>
    private async Task GuardAsync(Func<Task> work, CancellationToken ct)
    {
        try
        {
            await work();
        }
        catch (Exception error)
        {
            if (ct.IsCancellationRequested)
                return;

            // Once for each outage, not twice a second.
            if (!_isFailing)
                LogStalled(error.GetBaseException().Message);

            _isFailing = true;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Webhooks and mail are waiting: {Cause}")]
    private partial void LogStalled(string cause);
}
