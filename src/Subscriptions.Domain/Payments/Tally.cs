namespace Subscriptions.Domain.Payments;

/// <summary>At most so many in any stretch of this length.</summary>
public sealed record RateLimit(int Most, Duration Window);

public sealed record TallyMark(string Reference, Instant At);

/// <summary>The latest times that someone did one kind of thing. It keeps no more marks than its limit needs.</summary>
public sealed class Tally : Aggregate
{
    private Tally()
    {
    }

    public IReadOnlyList<TallyMark> Marks { get; private set; } = [];

    public static Tally Start(string id) => new() { Id = id };

    /// <summary>How long until one more is allowed, or null if it is now.</summary>
    public Duration? Wait(RateLimit limit, Instant now) =>
        Marks.Count >= limit.Most && Marks[^limit.Most].At + limit.Window is var free && free > now ? free - now : null;

    /// <summary>The same reference counts once.</summary>
    public void Mark(string reference, RateLimit limit, Instant now)
    {
        if (Marks.All(mark => mark.Reference != reference))
            Marks = [.. Marks.Append(new TallyMark(reference, now)).TakeLast(limit.Most)];
    }
}
