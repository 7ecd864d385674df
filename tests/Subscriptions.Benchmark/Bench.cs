namespace Subscriptions.Benchmark;

/// <summary>What the parts of one run share.</summary>
internal sealed class Bench(string program, string parent, string? postgres, int customers, TimeSpan round) : IDisposable
{
    private readonly string _folder = Path.Combine(parent, $"benchmark-{Guid.NewGuid():N}");

    public string Program => program;

    public string? Postgres => postgres;

    public int Customers => customers;

    public TimeSpan Round => round;

    public Scorecard Scores { get; } = new();

    public string NewFolder() => Directory.CreateDirectory(Path.Combine(_folder, Guid.NewGuid().ToString("N"))).FullName;

    public void Dispose()
    {
        if (Directory.Exists(_folder))
            Directory.Delete(_folder, recursive: true);
    }
}
