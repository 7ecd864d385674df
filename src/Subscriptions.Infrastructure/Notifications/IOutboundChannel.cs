using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications;

/// <summary>One way out, such as webhooks or mail. Each call is made in a scope of its own.</summary>
internal interface IOutboundChannel<T>
    where T : OutboundMessage
{
    /// <summary>The destinations that have something due. Each is served apart from all others.</summary>
    Task<IReadOnlyList<string>> FindDueLanesAsync(CancellationToken ct);

    Task<IReadOnlyList<T>> ClaimAsync(string lane, int limit, Duration lease, CancellationToken ct);

    Task<SendOutcome> SendAsync(T message, CancellationToken ct);

    Task RecordAsync(T message, FinishedAttempt attempt, CancellationToken ct);

    Task ReleaseAsync(IReadOnlyList<string> ids, string leaseId, CancellationToken ct);
}

/// <param name="Concurrency">How many tries one process has under way to one destination.</param>
/// <param name="Timeout">For one whole try.</param>
internal sealed record LaneLimits(int Concurrency, TimeSpan Timeout);
