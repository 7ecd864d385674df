using System.Text;

namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>An upright TrueType face that may be embedded in a PDF.</summary>
internal sealed class InstalledFont(FontFile file, string family, string fullName, int weight)
{
    private const int FamilyNameId = 1;
    private const int FullNameId = 4;

    private static readonly string[] RequiredTables = ["cmap", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name", "OS/2", "post"];
    private static readonly string[] ColourTables = ["CBDT", "COLR", "sbix"];

    private readonly Lazy<CharacterMap> _characters = new(() => new CharacterMap(file.ReadTable("cmap")));
    private volatile bool _isBroken;

    public FontFile File => file;

    public string Family => family;

    public string FullName => fullName;

    /// <summary>400 is regular and 700 is bold.</summary>
    public int Weight => weight;

    /// <summary>A broken file has no faces: one bad font on the machine must not stop invoices.</summary>
    public static IReadOnlyList<InstalledFont> AllIn(string path)
    {
        try
        {
            return [.. FontFile.FacesIn(path).Select(Describe).OfType<InstalledFont>()];
        }
        catch (Exception error) when (FontFile.IsUnreadable(error))
        {
            return [];
        }
    }

    public bool Covers(string text)
    {
        try
        {
            return !_isBroken && text.EnumerateRunes().All(rune => _characters.Value.Covers(rune.Value));
        }
        catch (Exception error) when (FontFile.IsUnreadable(error))
        {
            _isBroken = true;
            return false;
        }
    }

    private static InstalledFont? Describe(FontFile file)
    {
        // Requiring glyf leaves out CFF fonts, which PDFsharp can only embed whole.
        if (!RequiredTables.All(file.Has) || ColourTables.Any(file.Has))
            return null;

        var traits = file.ReadTable("OS/2");
        var isItalic = (traits.UInt16At(62) & 0x0001) != 0;
        var embedding = traits.UInt16At(8);
        var forbidsEmbedding = (embedding & 0x000F) == 0x0002;
        var forbidsSubsetOutlines = (embedding & 0x0300) != 0;
        if (isItalic || forbidsEmbedding || forbidsSubsetOutlines)
            return null;

        var names = file.ReadTable("name");
        return Name(names, FamilyNameId) is { } family && Name(names, FullNameId) is { } fullName
            ? new InstalledFont(file, family, fullName, weight: traits.UInt16At(4))
            : null;
    }

    private static string? Name(byte[] names, int nameId)
    {
        const int UsEnglish = 0x0409;

        return Enumerable.Range(0, names.UInt16At(2))
            .Select(index => 6 + index * 12)
            .Where(record => names.UInt16At(record) is 0 or 3 && names.UInt16At(record + 6) == nameId)
            .OrderByDescending(record => names.UInt16At(record + 4) == UsEnglish)
            .Select(record => Encoding.BigEndianUnicode.GetString(
                names, names.UInt16At(4) + names.UInt16At(record + 10), names.UInt16At(record + 8)))
            .FirstOrDefault();
    }
}
