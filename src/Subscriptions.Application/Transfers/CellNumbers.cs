using System.Globalization;
using System.Text.RegularExpressions;

namespace Subscriptions.Application.Transfers;

internal static partial class CellNumbers
{
    /// <summary>Reads 1234.5, 1234,5, 1,234.50, 1.234,50 and 1 234,50. It refuses 1,234, which could be either of two numbers, and 1,234.567.</summary>
    public static decimal? ParseCredits(string text)
    {
        var match = Number().Match(text);
        var (group, point) = (match.Groups["group"], match.Groups["point"]);
        if (!match.Success || group.Captures.Any(other => other.Value != group.Value))
            return null;
        if ((point.Success && group.Value == point.Value) || (!point.Success && group is { Captures.Count: 1, Value: "," or "." }))
            return null;

        var whole = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        return decimal.TryParse($"{whole}.{match.Groups["fraction"].Value}0", CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    public static bool? ParseSwitch(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "y" or "1" or "on" => true,
        "false" or "no" or "n" or "0" or "off" => false,
        _ => null,
    };

    [GeneratedRegex(@"\A\+?(?=.)(?<whole>[0-9]*|[0-9]{1,3}(?:(?<group>[.,'’\s])[0-9]{2,3})*(?<group>[.,'’\s])[0-9]{3})(?:(?<point>[.,])(?<fraction>[0-9]{1,2}))?\z")]
    private static partial Regex Number();
}
