using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Notifications;

internal interface ILaneRunner
{
    Task<IReadOnlyList<string>> FindDueLanesAsync(CancellationToken ct);

    /// <summary>Sends until nothing is due in the lane.</summary>
    Task RunAsync(string lane, CancellationToken ct);
}

/// <summary>Claims one channel's messages, tries each within its time, and records how it went.</summary>
internal sealed partial class LaneRunner<T>(LaneLimits limits, IServiceScopeFactory scopes, IOutageDetector outages, TimeProvider time, ILogger<Courier> log) : ILaneRunner
    where T : OutboundMessage
{
    private const int RoundsPerClaim = 4;

    /// <summary>Outlasts a batch in which every try times out.</summary>
    private readonly Duration _lease = (Duration.FromTimeSpan(limits.Timeout) * RoundsPerClaim) + Duration.FromSeconds(30);

    public Task<IReadOnlyList<string>> FindDueLanesAsync(CancellationToken ct) => scopes.RunAsync((IOutboundChannel<T> channel) => channel.FindDueLanesAsync(ct));

    public async Task RunAsync(string lane, CancellationToken ct)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = limits.Concurrency, CancellationToken = ct };
        while (await scopes.RunAsync((IOutboundChannel<T> channel) => channel.ClaimAsync(lane, limits.Concurrency * RoundsPerClaim, _lease, ct)) is [var first, ..] batch)
        {
            try
            {
                await Parallel.ForEachAsync(batch, options, DeliverAsync);
            }
            catch (Exception) when (ct.IsCancellationRequested)
            {
                await using var scope = scopes.CreateAsyncScope();
                await ChannelOf(scope).ReleaseAsync([.. batch.Select(message => message.Id)], first.LeaseId!, CancellationToken.None);
                throw;
            }
        }
    }

    private static IOutboundChannel<T> ChannelOf(AsyncServiceScope scope) => scope.ServiceProvider.GetRequiredService<IOutboundChannel<T>>();

    private async ValueTask DeliverAsync(T message, CancellationToken ct)
    {
        await using var scope = scopes.CreateAsyncScope();
        var (channel, started) = (ChannelOf(scope), time.GetTimestamp());
        var outcome = await TrySendAsync(channel, message, ct);
        var attempt = new FinishedAttempt(message.Id, message.LeaseId!, outcome, (long)time.GetElapsedTime(started).TotalMilliseconds);

        // Even while stopping: what went out unrecorded would go out again.
        await channel.RecordAsync(message, attempt, CancellationToken.None);
    }

    private async Task<SendOutcome> TrySendAsync(IOutboundChannel<T> channel, T message, CancellationToken ct)
    {
        using var timeout = new CancellationTokenSource(limits.Timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(ct, timeout.Token);
        try
        {
            return await channel.SendAsync(message, either.Token);
        }
        catch (Exception) when (timeout.IsCancellationRequested)
        {
            return new SendOutcome(SendResult.Failed, $"There was no answer within {limits.Timeout.TotalSeconds} seconds.");
        }
        catch (Exception error) when (!ct.IsCancellationRequested && !outages.IsOutage(error))
        {
            // Counted as a try, so that one bad message ends as a dead letter and holds up no other.
            LogFailure(error, message.Id);
            return new SendOutcome(SendResult.Failed, "It could not be prepared. The server's log has the error.");
        }
    }

    [LoggerMessage(LogLevel.Error, "Preparing {Id} failed.")]
    private partial void LogFailure(Exception error, string id);
}
