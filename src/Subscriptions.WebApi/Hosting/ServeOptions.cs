namespace Subscriptions.WebApi.Hosting;

internal sealed record ServeOptions(string DataFolder)
{
    public string? Urls { get; init; }

    public bool Sandbox { get; init; }

    public Instant? Now { get; init; }

    public bool Demo { get; init; }

    /// <summary>Files, or names of presets.</summary>
    public IReadOnlyList<string> Catalogs { get; init; } = [];
}
