using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Ready-made catalogs that ship inside the program.</summary>
public static class Presets
{
    private const string Folder = "Presets/";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Presets).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => resource[Folder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public static CatalogDefinition Load(string name)
    {
        if (!Names.Contains(name))
            throw new NotFoundException("preset", name);

        using var resource = typeof(Presets).Assembly.GetManifestResourceStream(Folder + name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return CatalogJson.Parse(bytes);
    }
}
