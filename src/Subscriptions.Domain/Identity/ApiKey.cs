namespace Subscriptions.Domain.Identity;

public enum KeyRole
{
    Admin,

    /// <summary>The business's own back end.</summary>
    App,
    Reader,
}

public sealed class ApiKey : Aggregate
{
    private ApiKey()
    {
    }

    public string Name { get; private init; } = "";

    public KeyRole Role { get; private init; }

    /// <summary>The secret itself is never stored.</summary>
    public string Hash { get; private init; } = "";

    /// <summary>The secret's last characters, to tell keys apart.</summary>
    public string Hint { get; private init; } = "";

    public Instant CreatedAt { get; private init; }

    public Instant? RevokedAt { get; private set; }

    public static ApiKey Create(string id, string name, KeyRole role, string hash, string hint, Instant now) =>
        new() { Id = id, Name = name, Role = role, Hash = hash, Hint = hint, CreatedAt = now };

    public void Revoke(Instant now) => RevokedAt ??= now;
}
