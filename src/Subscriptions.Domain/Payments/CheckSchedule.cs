namespace Subscriptions.Domain.Payments;

/// <summary>When to ask a provider about something unsettled: soon at first, then ever less often.</summary>
public static class CheckSchedule
{
    /// <summary>Banks confirm some failed or abandoned payments up to three days late.</summary>
    public static readonly Duration LateSuccessWindow = Duration.FromDays(4);

    /// <summary>How long a provider that gives no answer at all is asked.</summary>
    public static readonly Duration LongestSilence = Duration.FromDays(90);

    private static readonly Duration Shortest = Duration.FromMinutes(2);
    private static readonly Duration Longest = Duration.FromHours(12);

    public static Instant Next(Instant createdAt, Instant now) => now + Duration.Min(Longest, Duration.Max(Shortest, now - createdAt));
}
