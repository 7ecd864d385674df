using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications;

/// <summary>What webhook deliveries and mails show alike.</summary>
public abstract record OutboundDto
{
    public string Id { get; init; } = "";

    public OutboundStatus Status { get; init; }

    /// <summary>The latest tries, oldest first.</summary>
    public IReadOnlyList<SendAttempt> Attempts { get; init; } = [];

    public string? LastAnswer { get; init; }

    public Instant? NextAttemptAt { get; init; }

    public Instant CreatedAt { get; init; }

    protected static T Fill<T>(T dto, OutboundMessage message)
        where T : OutboundDto => dto with
        {
            Id = message.Id,
            Status = message.Status,
            Attempts = message.Attempts,
            LastAnswer = message.LastAnswer,
            NextAttemptAt = message.NextAttemptAt?.ToWholeSeconds(),
            CreatedAt = message.CreatedAt,
        };
}

public abstract record OutboundQuery : PagedQuery
{
    public string? Status { get; init; }

    internal OutboundStatus? StatusFilter() => Status is null ? null : Enum.Parse<OutboundStatus>(Status, ignoreCase: true);
}

internal abstract class OutboundQueryValidator<TQuery> : PagedQueryValidator<TQuery>
    where TQuery : OutboundQuery
{
    protected OutboundQueryValidator() => RuleFor(q => q.Status).OneOf(typeof(OutboundStatus));
}

/// <param name="More">Dead letters remain, so ask again.</param>
public sealed record ReplayResult(int Replayed, bool More)
{
    private const int MostAtOnce = 1000;

    internal static async Task<ReplayResult> OfAsync<T>(Func<int, Task<IReadOnlyList<T>>> listDead, Instant realNow)
        where T : OutboundMessage
    {
        var dead = await listDead(MostAtOnce + 1);
        foreach (var message in dead.Take(MostAtOnce))
            message.Enqueue(realNow);

        return new ReplayResult(Math.Min(dead.Count, MostAtOnce), dead.Count > MostAtOnce);
    }
}

/// <summary>How one try went. It counts only while its lease is still the message's own.</summary>
public sealed record FinishedAttempt(string MessageId, string LeaseId, SendOutcome Outcome, long Milliseconds);
