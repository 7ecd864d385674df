namespace Subscriptions.Application.Payments;

internal static class ProviderText
{
    /// <summary>A provider's words are cut to size and cleared of what a database refuses, so that they can never keep money from being booked.</summary>
    public static string Clip(this string text, int length) =>
        string.Concat(text[..Math.Min(text.Length, length)].EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()));
}
