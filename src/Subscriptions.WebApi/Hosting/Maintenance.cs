using Subscriptions.Application;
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

    private static WebApplication Build(string dataFolder)
    {
        var builder = Composition.CreateBuilder();
        builder.Services.AddApplication().AddInfrastructure(builder.Configuration, new DataFolder(Path.GetFullPath(dataFolder)), sandbox: false);
        return builder.Build();
    }
}
