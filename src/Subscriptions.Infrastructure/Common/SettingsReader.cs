using Microsoft.Extensions.Configuration;

namespace Subscriptions.Infrastructure.Common;

public static class SettingsReader
{
    /// <summary>Binds a section strictly: a misspelt name stops start-up instead of being ignored.</summary>
    public static T Read<T>(this IConfiguration configuration, string section)
        where T : new()
    {
        EnsureKnown(configuration.GetSection(section), typeof(T));
        try
        {
            return configuration.GetSection(section).Get<T>() ?? new T();
        }
        catch (InvalidOperationException error)
        {
            throw new StartupException($"A setting under {section} has a value of the wrong kind. {error.Message}", error);
        }
    }

    private static void EnsureKnown(IConfigurationSection section, Type type)
    {
        var properties = type.GetProperties().Where(property => property.CanWrite).ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var child in section.GetChildren())
        {
            if (!properties.TryGetValue(child.Key, out var property))
                throw new StartupException($"There is no setting {child.Path.Replace(":", "__")}. The settings there are: {string.Join(", ", properties.Keys)}.");
            if (property.PropertyType.IsClass && property.PropertyType.Assembly == type.Assembly)
                EnsureKnown(child, property.PropertyType);
        }
    }
}
