namespace Subscriptions.Domain.Payments;

public enum ProviderEventStatus
{
    /// <summary>Verified and kept. Nothing has been booked from it yet.</summary>
    Stored,
    Applied,

    /// <summary>Of a type that we do not use, or about something that is not ours.</summary>
    Ignored,
    Retrying,
    Dead,
}

/// <summary>A webhook in the inbox.</summary>
public sealed class ProviderEvent : Aggregate, IHoldsPersonalData
{
    public const string IdPrefix = "pev";

    private static readonly int[] RetryAfterSeconds = [5, 30, 120, 600, 3600, 4 * 3600, 12 * 3600, 24 * 3600];

    private ProviderEvent()
    {
    }

    public string Provider { get; private init; } = "";

    public string ProviderEventId { get; private init; } = "";

    public string Type { get; private init; } = "";

    public string? RequestId { get; private init; }

    public string SealedPayload { get; private set; } = "";

    public ProviderEventStatus Status { get; private set; }

    /// <summary>Whose books it was applied to.</summary>
    public string? CustomerId { get; private set; }

    public int Attempts { get; private set; }

    /// <summary>The latest failure. It stays after a later success.</summary>
    public string? Error { get; private set; }

    public Instant ReceivedAt { get; private init; }

    public Instant? ProcessedAt { get; private set; }

    public Instant? NextAttemptAt { get; private set; }

    /// <summary>The same wait in real time, so that retries go on while a sandbox's clock stands still.</summary>
    public Instant? NextAttemptInRealTimeAt { get; private set; }

    public static ProviderEvent Receive(string id, string provider, string providerEventId, string type, string? requestId, string sealedPayload, Instant now) =>
        new() { Id = id, Provider = provider, ProviderEventId = providerEventId, Type = type, RequestId = requestId, SealedPayload = sealedPayload, ReceivedAt = now, NextAttemptAt = now };

    /// <summary>Planning the next try is the claim: other processes leave the event alone, and a crash only delays it.</summary>
    public bool TryClaim(Instant now, Instant realNow)
    {
        if (!(NextAttemptAt <= now || NextAttemptInRealTimeAt <= realNow))
            return false;

        var wait = Duration.FromSeconds(RetryAfterSeconds[Math.Min(Attempts++, RetryAfterSeconds.Length - 1)]);
        (NextAttemptAt, NextAttemptInRealTimeAt) = (now + wait, realNow + wait);
        return true;
    }

    /// <param name="customerId">Null if the event concerned nobody.</param>
    public void Finish(string? customerId, Instant now)
    {
        CustomerId ??= customerId;
        Status = CustomerId is null ? ProviderEventStatus.Ignored : ProviderEventStatus.Applied;
        (ProcessedAt, NextAttemptAt, NextAttemptInRealTimeAt) = (now, null, null);
    }

    public void Fail(string error)
    {
        // Another process finished it meanwhile.
        if (NextAttemptAt is null)
            return;

        (Status, Error) = (ProviderEventStatus.Retrying, error);
        if (Attempts > RetryAfterSeconds.Length)
            (Status, NextAttemptAt, NextAttemptInRealTimeAt) = (ProviderEventStatus.Dead, null, null);
    }

    public void Replay(Instant now)
    {
        if (SealedPayload is "")
            throw new DomainException("payload_erased", "The event's payload was erased with its customer's personal data, so it cannot be replayed.");

        (Status, Attempts, NextAttemptAt, NextAttemptInRealTimeAt) = (ProviderEventStatus.Stored, 0, now, null);
    }

    public void ForgetPersonalData() => SealedPayload = NextAttemptAt is null ? "" : SealedPayload;
}
