using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>An installed font, loaded into PDFsharp. Use it only while holding <see cref="Gate"/>.</summary>
internal sealed class EmbeddedTypeface : ITypeface
{
    /// <summary>PDFsharp shares its font resolver and its parsed fonts across the process.</summary>
    public static readonly Lock Gate = new();

    private const double MeasuringSize = 1000;

    // PDFsharp refuses a second font with the same name, so the first one serves every printer.
    private static readonly Dictionary<string, EmbeddedTypeface> LoadedByName = new(StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<InstalledFont> Refused = [];
    private static readonly Resolver Fonts = new();

    private readonly string _key;
    private readonly XFont _measuringFont;
    private readonly XGraphics _ruler = XGraphics.CreateMeasureContext(new XSize(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);

    static EmbeddedTypeface() => GlobalFontSettings.FontResolver = Fonts;

    private EmbeddedTypeface(string key)
    {
        _key = key;
        _measuringFont = AtSize(MeasuringSize);
    }

    /// <summary>Null when PDFsharp cannot use the font.</summary>
    public static EmbeddedTypeface? Load(InstalledFont font)
    {
        if (LoadedByName.TryGetValue(font.FullName, out var loaded) || Refused.Contains(font))
            return loaded;

        try
        {
            var typeface = new EmbeddedTypeface(Fonts.Add(font.File.ReadStandalone()));
            typeface.RehearseEmbedding();
            return LoadedByName[font.FullName] = typeface;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // PDFsharp has no exception type for a bad font. The next font takes this one's place.
            Refused.Add(font);
            return null;
        }
    }

    public XFont AtSize(double size) => new(_key, size, XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));

    public bool Covers(string text) =>
        text.EnumerateRunes().All(rune => GlyphHelper.GlyphIndexFromCodePoint(rune.Value, _measuringFont) != 0);

    public double Width(string text) => _ruler.MeasureString(text, _measuringFont).Width / MeasuringSize;

    // Some damage shows only on saving, which in a real document is too late to choose another font.
    private void RehearseEmbedding()
    {
        using var pdf = new PdfDocument();
        using (var graphics = XGraphics.FromPdfPage(pdf.AddPage()))
            graphics.DrawString("Aé 0", _measuringFont, XBrushes.Black, 0, 0);
        pdf.Save(new MemoryStream());
    }

    private sealed class Resolver : IFontResolver
    {
        private readonly Dictionary<string, byte[]> _fonts = [];

        public string Add(byte[] font)
        {
            var key = $"installed-{_fonts.Count}";
            _fonts[key] = font;
            return key;
        }

        public FontResolverInfo? ResolveTypeface(string familyName, bool bold, bool italic) =>
            _fonts.ContainsKey(familyName) ? new FontResolverInfo(familyName) : null;

        public byte[]? GetFont(string faceName) => _fonts.GetValueOrDefault(faceName);
    }
}
