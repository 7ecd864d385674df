using Subscriptions.Application;
using Subscriptions.Application.Audit;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Hosting;

namespace Subscriptions.WebApi.Hosting;

/// <summary>Commands that work on the stores and then exit.</summary>
internal static class Maintenance
{
    private const int DocumentsPerLine = 10_000;

    public static async Task RebuildAsync(string dataFolder, TextWriter output, CancellationToken ct)
    {
        await using var app = Build(dataFolder);
        var counts = new Dictionary<string, long>();
        await app.Services.GetRequiredService<Stores>().RebuildAsync(
            (collection, count) =>
            {
                if (!counts.ContainsKey(collection) || count % DocumentsPerLine == 0)
                    output.WriteLine($"  {collection}: {count:N0}");

                counts[collection] = count;
            },
            ct);
        output.WriteLine($"Rebuilt {counts.Values.Sum():N0} documents.");
    }

    /// <returns>The exit code: 0 if the books are sound.</returns>
    public static async Task<int> VerifyAsync(string dataFolder, TextWriter output, CancellationToken ct)
    {
        await using var app = Build(dataFolder);
        var verdict = await app.Services.GetRequiredService<Stores>().InspectAsync(scoped => scoped.GetRequiredService<ISender>().Send(new VerifyCommand(), ct), ct);
        foreach (var finding in verdict.Findings)
            output.WriteLine($"{finding.Kind.ToSnakeCase()} {finding.Subject}: {finding.Message}");

        output.WriteLine($"{(verdict.Sound ? "Sound" : $"{verdict.FindingCount:N0} findings")}. Checked {verdict.Customers:N0} customers and {verdict.Documents:N0} documents.");
        return verdict.Sound ? 0 : 1;
    }

    public static async Task BackUpAsync(string dataFolder, string targetFolder, TextWriter output, CancellationToken ct)
    {
        var target = new DataFolder(Path.GetFullPath(targetFolder));
        await using (var app = Build(dataFolder))
            await app.Services.GetRequiredService<Stores>().BackUpAsync(target, ct);

        // Built from the copy, so that the two agree. It is always the embedded one, whatever the running server uses.
        await using (var copy = Build(target.Path, new("ConnectionStrings:Mongo", "")))
            await copy.Services.GetRequiredService<Stores>().RebuildAsync((_, _) => { }, ct);

        output.WriteLine($"Backed up to {target.Path}. To restore, serve it with --data.");
    }

    private static WebApplication Build(string dataFolder, KeyValuePair<string, string?>? setting = null)
    {
        var builder = Composition.CreateBuilder();
        builder.Configuration.AddInMemoryCollection(setting is { } given ? [given] : []);
        builder.Services.AddApplication().AddInfrastructure(builder.Configuration, new DataFolder(Path.GetFullPath(dataFolder)), sandbox: false);
        return builder.Build();
    }
}
