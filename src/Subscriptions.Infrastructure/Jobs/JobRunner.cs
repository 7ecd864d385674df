using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Jobs;

/// <summary>Does the work that is due. An item that fails is set aside for a while, so that it holds up no other.</summary>
internal sealed partial class JobRunner(
    IServiceScopeFactory scopes, BillingTime billingTime, ServiceSettings settings, IOutageDetector outages, TimeProvider time, ILogger<JobRunner> log) : IDisposable
{
    private const int BatchSize = 200;
    private const int MostSetAside = 10_000;

    private static readonly Duration SetAsideTime = Duration.FromMinutes(1);

    private readonly ConcurrentDictionary<(int Kind, string Id), Instant> _setAsideUntil = new();
    private readonly SemaphoreSlim _turn = new(1, 1);

    /// <summary>One run at a time in this process. The sandbox holds its turn for a whole move of the clock.</summary>
    public async Task<T> InTurnAsync<T>(Func<Task<T>> work, CancellationToken ct)
    {
        await _turn.WaitAsync(ct);
        try
        {
            return await work();
        }
        finally
        {
            _turn.Release();
        }
    }

    public async Task<Instant?> NextDueAsync(Instant until, CancellationToken ct) =>
        (await FindAsync(until, limit: 1, ct)).Min(work => (Instant?)work.Item.DueAt);

    /// <summary>Runs until nothing is due. The kinds take turns by the batch, so that a long renewal run delays no charge.</summary>
    /// <returns>How many items failed.</returns>
    public async Task<int> RunDueAsync(CancellationToken ct)
    {
        var failed = 0;
        var options = new ParallelOptions { MaxDegreeOfParallelism = settings.JobParallelism, CancellationToken = ct };
        while (await FindAsync(billingTime.Now, BatchSize, ct) is [_, ..] due)
        {
            await Parallel.ForEachAsync(due.DistinctBy(work => (work.Kind, work.Item.Id)), options, async (work, token) =>
            {
                if (!await TryRunAsync(work.Kind, work.Item.Id, token))
                    Interlocked.Increment(ref failed);
            });
        }

        return failed;
    }

    public void Dispose() => _turn.Dispose();

    private Task<List<(int Kind, DueItem Item)>> FindAsync(Instant until, int limit, CancellationToken ct) => scopes.RunAsync(async (IEnumerable<IDueWork> kinds) =>
    {
        foreach (var over in _setAsideUntil.Where(item => item.Value <= time.Now()))
            _setAsideUntil.TryRemove(over);

        List<(int, DueItem)> found = [];
        foreach (var (kind, work) in kinds.Index())
        {
            var items = await work.FindDueAsync(until, limit + (_setAsideUntil.IsEmpty ? 0 : BatchSize + _setAsideUntil.Count), ct);
            found.AddRange(items.Where(item => !_setAsideUntil.ContainsKey((kind, item.Id))).Select(item => (kind, item)));
        }

        return found;
    });

    private async Task<bool> TryRunAsync(int kind, string id, CancellationToken ct)
    {
        await using var scope = scopes.CreateAsyncScope();
        var work = scope.ServiceProvider.GetServices<IDueWork>().ElementAt(kind);
        try
        {
            await work.RunAsync(id, ct);
            return true;
        }
        catch (UnavailableException error) when (error.Code == "provider_unavailable")
        {
            // Work that calls a provider has planned its own next try before the call.
            LogProviderDown(work.GetType().Name, id, error.Message);
            return true;
        }
        catch (Exception error) when (!ct.IsCancellationRequested && !outages.IsOutage(error) && _setAsideUntil.Count < MostSetAside)
        {
            _setAsideUntil[(kind, id)] = time.Now() + SetAsideTime;
            LogFailure(error, work.GetType().Name, id);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Error, "{Work} failed for {Id}, and is tried again in a minute.")]
    private partial void LogFailure(Exception error, string work, string id);

    [LoggerMessage(LogLevel.Warning, "{Work} for {Id} has to wait: {Cause}")]
    private partial void LogProviderDown(string work, string id, string cause);
}
