using Subscriptions.Application.Catalog;

namespace Subscriptions.WebApi.Hosting;

/// <summary>What <c>--catalog</c> names: a file, which is applied whole, or a preset, which is added.</summary>
internal sealed record CatalogSource(string Name, ICommand<CatalogResult> Command)
{
    public static CatalogSource Read(string name)
    {
        try
        {
            return File.Exists(name) || !Presets.Names.Contains(name)
                ? new(name, new ApplyCatalogCommand(CatalogJson.Parse(File.ReadAllBytes(name))))
                : new(name, new MergeCatalogCommand(Presets.Load(name)));
        }
        catch (InvalidInputException error)
        {
            throw Invalid(name, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new StartupException($"The catalog '{name}' is neither a readable file nor a preset ({string.Join(", ", Presets.Names)}).", error);
        }
    }

    public async Task ApplyAsync(IServiceProvider services, TextWriter output, CancellationToken ct)
    {
        await using var scope = services.CreateAsyncScope();
        try
        {
            var result = await scope.ServiceProvider.GetRequiredService<ISender>().Send(Command, ct);
            output.WriteLine($"Catalog {Name}: {result.Changes.Count} changes.");
        }
        catch (InvalidInputException error)
        {
            throw Invalid(Name, error);
        }
    }

    private static StartupException Invalid(string name, InvalidInputException error) => new($"The catalog {name} is not valid. {error.Message}", error);
}
