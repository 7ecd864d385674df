using System.Globalization;
using System.Text;

namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>Text in one typeface, with its width at a font size of one point.</summary>
internal sealed record TextRun(string Text, ITypeface Typeface, double Width);

/// <summary>Finds a typeface for each character of one document.</summary>
internal sealed class FontChooser(FontCatalog catalog)
{
    private const string Replacement = "\uFFFD";
    private const string PlainReplacement = "?";

    private readonly Dictionary<(string Character, bool Bold), TextRun?> _chosen = [];

    /// <summary>One run for each character as a reader counts them, so that a line never breaks before an accent.</summary>
    public IEnumerable<TextRun> Characters(string text, bool bold)
    {
        var characters = StringInfo.GetTextElementEnumerator(string.Concat(text.EnumerateRunes().Where(rune => !IsInvisible(rune))));
        while (characters.MoveNext())
        {
            var character = characters.GetTextElement();
            if (Exactly(character, bold) is { } whole)
            {
                yield return whole;
                continue;
            }

            foreach (var part in character.EnumerateRunes())
                yield return Exactly(part.ToString(), bold) ?? Substitute(part, bold);
        }
    }

    // Joiners, direction marks and variation selectors steer shaping, and have no shape of their own.
    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format || rune.Value is (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF);

    private TextRun Substitute(Rune missing, bool bold)
    {
        var spelling = Rune.IsWhiteSpace(missing) ? "\u00A0" : Transliteration.Of(missing.ToString());
        return (spelling.Length > 0 ? Exactly(spelling, bold) : null) ?? Exactly(Replacement, bold) ?? Exactly(PlainReplacement, bold)!;
    }

    private TextRun? Exactly(string text, bool bold)
    {
        if (_chosen.TryGetValue((text, bold), out var run))
            return run;

        var typeface = catalog.Covering(text, bold)
            .Select(EmbeddedTypeface.Load)
            .OfType<ITypeface>()
            .Append(bold ? StandardTypeface.HelveticaBold : StandardTypeface.Helvetica)
            .FirstOrDefault(candidate => candidate.Covers(text));

        return _chosen[(text, bold)] = typeface is null ? null : new TextRun(text, typeface, typeface.Width(text));
    }
}
