using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Keeps the read store following SQL. While either is down it waits, and nothing is lost or counted as failed.</summary>
internal sealed partial class Projector(IServiceScopeFactory scopes, IDocumentStore store, OutboxSignal signal, ILogger<Projector> log) : BackgroundService, IProjections
{
    /// <summary>How soon it notices what other processes wrote, or that a store is back.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    /// <summary>Lets changes gather, so that many collapse into one write.</summary>
    private static readonly TimeSpan GatherTime = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim _turn = new(1, 1);
    private bool _isFailing;
    private bool _ownsUnfinishedRebuild;

    public async Task CatchUpAsync(CancellationToken ct)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(ct);
        patience.CancelAfter(LongestWait);
        try
        {
            // Asked before queueing for a turn, so that an outage is answered at once.
            await store.ReadMarkAsync(patience.Token);
            await InTurnAsync(writer => DrainAsync(writer, patience.Token), patience.Token);
        }
        catch (OperationCanceledException) when (!ct.IsCancellationRequested)
        {
            throw Behind("is still catching up");
        }
    }

    public async Task<ProjectionStatus> GetStatusAsync(CancellationToken ct)
    {
        var isAvailable = await IsStoreAvailableAsync(ct);
        return await scopes.RunAsync((OutboxRepository outbox) => outbox.GetStatusAsync(isAvailable, ct));
    }

    public async Task RetryDeadAsync(CancellationToken ct)
    {
        await using var scope = scopes.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<OutboxRepository>().RetryDeadAsync(ct);
        signal.Ring();
    }

    public async Task<bool> IsStoreAvailableAsync(CancellationToken ct)
    {
        try
        {
            await store.ReadMarkAsync(ct);
            return true;
        }
        catch (ReadStoreUnavailableException)
        {
            return false;
        }
    }

    /// <summary>Projects one batch, after rebuilding a store that is new or came back empty.</summary>
    /// <returns>Whether more may be waiting.</returns>
    public async Task<bool> StepAsync(CancellationToken ct)
    {
        try
        {
            var more = await InTurnAsync(writer => ProjectBatchAsync(writer, ct), ct);
            if (_isFailing)
                LogRecovered();

            _isFailing = false;
            return more;
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            // Once for each outage, not once a second.
            if (!_isFailing)
                LogStalled(error.GetBaseException().Message);

            _isFailing = true;
            return false;
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _turn.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken ct)
    {
        try
        {
            while (!ct.IsCancellationRequested)
            {
                if (await StepAsync(ct))
                    continue;

                await signal.WaitAsync(PollInterval, ct);
                await Task.Delay(_isFailing ? PollInterval : GatherTime, ct);
            }
        }
        catch (Exception) when (ct.IsCancellationRequested)
        {
            // Stopping. What is left stays in the outbox.
        }
    }

    private static async Task<bool> ProjectBatchAsync(DocumentWriter writer, CancellationToken ct)
    {
        var rows = await writer.Outbox.ClaimAsync(ct);
        try
        {
            if (rows.Count > 0)
                await writer.ProjectAsync(rows, ct);
        }
        catch (Exception error) when (error is ReadStoreUnavailableException or OperationCanceledException)
        {
            await writer.Outbox.ReleaseAsync(rows[0].LeaseId, CancellationToken.None);
            throw;
        }

        return rows.Count == OutboxRepository.BatchSize;
    }

    private static async Task<bool> DrainAsync(DocumentWriter writer, CancellationToken ct)
    {
        var (after, last) = (0L, await writer.Outbox.LastIdAsync(ct));
        while (await writer.Outbox.ListWaitingAsync(after, last, ct) is [.., var newest] rows)
            after = await writer.ProjectAsync(rows, ct) ? newest.Id : throw Behind("could not take a recent change");

        return true;
    }

    private async Task<bool> InTurnAsync(Func<DocumentWriter, Task<bool>> work, CancellationToken ct)
    {
        await _turn.WaitAsync(ct);
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            await EnsureBuiltAsync(scope.ServiceProvider.GetRequiredService<Rebuilder>(), ct);
            foreach (var feed in scope.ServiceProvider.GetServices<IProjectionFeed>())
                await feed.FeedAsync(ct);

            return await work(scope.ServiceProvider.GetRequiredService<DocumentWriter>());
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task EnsureBuiltAsync(Rebuilder rebuilder, CancellationToken ct)
    {
        var state = await rebuilder.InspectAsync(ct);
        for (; state == Rebuilder.State.BeingRebuilt && !_ownsUnfinishedRebuild; state = await rebuilder.InspectAsync(ct))
            await Task.Delay(GatherTime, ct);

        if (state == Rebuilder.State.Sound)
            return;

        LogRebuilding(store.Name);
        _ownsUnfinishedRebuild = true;
        await rebuilder.RebuildAsync(progress: null, ct);
        _ownsUnfinishedRebuild = false;
    }

    private static UnavailableException Behind(string why) =>
        new("read_store_behind", $"The read store {why}. Try again, leave out consistent=true, or see GET /api/v1/operations/projections.");

    [LoggerMessage(LogLevel.Warning, "Projections are waiting: {Cause}")]
    private partial void LogStalled(string cause);

    [LoggerMessage(LogLevel.Information, "Projections are running again.")]
    private partial void LogRecovered();

    [LoggerMessage(LogLevel.Debug, "Building {Store} from the write database.")]
    private partial void LogRebuilding(string store);
}
