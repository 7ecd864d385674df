namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

internal static class FontFolders
{
    // The depth limit ends a loop of symbolic links.
    private static readonly EnumerationOptions Search = new() { RecurseSubdirectories = true, MaxRecursionDepth = 8 };

    public static IEnumerable<string> OfThisSystem()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var userData = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);

        string[] folders =
            OperatingSystem.IsWindows()
                ? [Environment.GetFolderPath(Environment.SpecialFolder.Fonts), Path.Combine(userData, "Microsoft", "Windows", "Fonts")]
            : OperatingSystem.IsMacOS()
                ? ["/System/Library/Fonts", "/Library/Fonts", Path.Combine(home, "Library", "Fonts")]
            : ["/usr/share/fonts", "/usr/local/share/fonts", Path.Combine(userData, "fonts"), Path.Combine(home, ".fonts")];

        // A service account may have no home, which leaves a relative path.
        return folders.Where(Path.IsPathRooted);
    }

    /// <summary>Sorted, so that the same fonts always give the same choice.</summary>
    public static IReadOnlyList<string> FontFilesIn(string folder)
    {
        try
        {
            return Directory.Exists(folder)
                ? [.. Directory.EnumerateFiles(folder, "*", Search).Where(IsFontFile).Order(StringComparer.Ordinal)]
                : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool IsFontFile(string path) => Path.GetExtension(path).ToUpperInvariant() is ".TTF" or ".TTC" or ".OTF";
}
