using System.Text;

namespace Subscriptions.Infrastructure.Billing.Printing;

internal static class PlainText
{
    /// <summary>Well-formed NFC text whose only control character is the line feed.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);

        // Enumerating turns half a surrogate pair, which Normalize refuses, into U+FFFD.
        foreach (var rune in text.ReplaceLineEndings("\n").EnumerateRunes())
        {
            if (Rune.IsControl(rune) && rune.Value != '\n')
                clean.Append(' ');
            else
                clean.Append((IsNoncharacter(rune) ? Rune.ReplacementChar : rune).ToString());
        }

        return clean.ToString().Normalize(NormalizationForm.FormC).Trim();
    }

    public static string OneLine(string text) => Clean(text).Replace('\n', ' ');

    private static bool IsNoncharacter(Rune rune) =>
        rune.Value is >= 0xFDD0 and <= 0xFDEF || (rune.Value & 0xFFFE) == 0xFFFE;
}
