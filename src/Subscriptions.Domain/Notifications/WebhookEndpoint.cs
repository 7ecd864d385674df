namespace Subscriptions.Domain.Notifications;

/// <param name="ExpiresAt">In real time. Null for the current secret.</param>
public sealed record SigningSecret(string Sealed, Instant? ExpiresAt);

/// <summary>An address of the business's own that is told of events.</summary>
public sealed class WebhookEndpoint : Aggregate
{
    public const string EveryType = "*";

    private const int MostSecrets = 5;

    private WebhookEndpoint()
    {
    }

    public string Url { get; private set; } = "";

    public string? Description { get; private set; }

    /// <summary>Each is a type, a family such as <c>invoice.*</c>, or <c>*</c>.</summary>
    public IReadOnlyList<string> EventTypes { get; private set; } = [];

    public bool Enabled { get; private set; }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<SigningSecret> Secrets { get; private set; } = [];

    public Instant CreatedAt { get; private init; }

    public Instant? DeletedAt { get; private set; }

    public static WebhookEndpoint Create(string id, string sealedSecret, Instant now) => new() { Id = id, Secrets = [new(sealedSecret, null)], CreatedAt = now };

    public void Configure(string url, string? description, IReadOnlyList<string>? eventTypes, bool enabled) =>
        (Url, Description, EventTypes, Enabled) = (url, description, eventTypes is null ? [EveryType] : [.. eventTypes.Distinct()], enabled);

    public bool Wants(string type) =>
        EventTypes.Any(filter => filter == type || (filter.EndsWith('*') && type.AsSpan().StartsWith(filter.AsSpan(0, filter.Length - 1), StringComparison.Ordinal)));

    public IEnumerable<SigningSecret> SecretsAt(Instant realNow) => Secrets.Where(secret => secret.ExpiresAt is null || secret.ExpiresAt > realNow);

    /// <summary>No older secret outlives the overlap, so an overlap of nothing revokes all that may have leaked.</summary>
    public void Rotate(string sealedSecret, Duration overlap, Instant realNow)
    {
        var end = realNow.ToWholeSeconds() + overlap;
        var older = Secrets.Select(secret => secret with { ExpiresAt = Instant.Min(secret.ExpiresAt ?? end, end) }).Where(secret => secret.ExpiresAt > realNow);
        Secrets = [new(sealedSecret, null), .. older.Take(MostSecrets - 1)];
    }

    public void Disable() => Enabled = false;

    /// <summary>The row stays for its deliveries' sake.</summary>
    public void Delete(Instant now) => (DeletedAt, Enabled, Secrets) = (now, false, []);

    public void EnsureEnabled()
    {
        if (!Enabled)
            throw new DomainException("webhook_endpoint_disabled", DeletedAt is null ? "The endpoint is disabled. Enable it first." : "The endpoint was deleted, so nothing can be sent to it.");
    }
}
