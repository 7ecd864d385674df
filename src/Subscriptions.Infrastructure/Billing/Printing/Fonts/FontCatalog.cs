namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>The fonts a printer may use, best first. Folders are searched once, on first use.</summary>
internal sealed class FontCatalog
{
    private static readonly string[] PreferredFamilies =
        ["Inter", "Noto Sans", "Segoe UI", "Helvetica Neue", "Arial", "Liberation Sans", "Open Sans", "Roboto", "DejaVu Sans"];

    private readonly Lazy<(InstalledFont[] Regular, InstalledFont[] Bold)> _fonts;

    public FontCatalog(PrintingSettings settings)
    {
        string[] ownFolders = [.. settings.FontFolders];
        string[] systemFolders = settings.UseSystemFonts ? [.. FontFolders.OfThisSystem()] : [];

        _fonts = new(() =>
        {
            var families = Families(ownFolders).Concat(Families(systemFolders)).OrderBy(family => Preference(family.Key)).ToList();
            return (NearestFirst(families, weight: 400), NearestFirst(families, weight: 700));
        });
    }

    public IEnumerable<InstalledFont> Covering(string text, bool bold) =>
        (bold ? _fonts.Value.Bold : _fonts.Value.Regular).Where(font => font.Covers(text));

    private static IEnumerable<IGrouping<string, InstalledFont>> Families(string[] folders) => folders
        .SelectMany(FontFolders.FontFilesIn)
        .SelectMany(InstalledFont.AllIn)
        .GroupBy(font => font.Family)
        .OrderBy(family => family.Key.Contains("Mono", StringComparison.Ordinal))
        .ThenByDescending(family => family.Key.Contains("Sans", StringComparison.Ordinal));

    private static int Preference(string family) =>
        Array.IndexOf(PreferredFamilies, family) is >= 0 and var rank ? rank : PreferredFamilies.Length;

    private static InstalledFont[] NearestFirst(List<IGrouping<string, InstalledFont>> families, int weight) =>
        [.. families.SelectMany(family => family.OrderBy(font => Math.Abs(font.Weight - weight)))];
}
