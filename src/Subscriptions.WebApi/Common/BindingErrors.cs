using System.Text.Json;
using System.Text.RegularExpressions;

namespace Subscriptions.WebApi.Common;

/// <summary>Rewords the framework's binding errors, which speak of C# types.</summary>
internal static partial class BindingErrors
{
    public static InvalidInputException Explain(BadHttpRequestException error)
    {
        var parameter = Parameter().Match(error.Message);
        var name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Groups["name"].Value);
        if (error.Message.Contains("body", StringComparison.OrdinalIgnoreCase) && !error.Message.StartsWith("Failed to bind", StringComparison.Ordinal))
            return new("$", "The request needs a JSON object as its body.");
        if (!parameter.Success)
            return new("$", error.Message);
        if (error.Message.StartsWith("Required", StringComparison.Ordinal))
            return new(name, "Is required.");

        return new(name, parameter.Groups["type"].Value switch
        {
            var type when type.Contains("bool", StringComparison.OrdinalIgnoreCase) => "Must be true or false.",
            var type when type.Contains("DateOnly", StringComparison.Ordinal) => "Must be a date, such as 2027-01-31.",
            var type when type.Contains("decimal", StringComparison.OrdinalIgnoreCase) => "Must be a number.",
            _ => "Must be a whole number that is not too large.",
        });
    }

    [GeneratedRegex("""parameter "(?<type>\S+) (?<name>\w+)" """)]
    private static partial Regex Parameter();
}
