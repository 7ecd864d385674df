using System.Text;

namespace Subscriptions.Domain.Common;

public static class Names
{
    /// <summary>An enum value as the API spells it, such as <c>grace_period</c>.</summary>
    public static string ToSnakeCase(this Enum value)
    {
        var name = new StringBuilder();
        foreach (var letter in value.ToString())
        {
            if (char.IsUpper(letter) && name.Length > 0)
                name.Append('_');
            name.Append(char.ToLowerInvariant(letter));
        }

        return name.ToString();
    }
}
