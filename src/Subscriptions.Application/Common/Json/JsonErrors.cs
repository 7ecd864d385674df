using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Subscriptions.Application.Common.Json;

/// <summary>Says what is wrong with a JSON document in the sender's terms, not in .NET's.</summary>
public static partial class JsonErrors
{
    public static InvalidInputException Explain(JsonException error, Type? root, JsonSerializerOptions options)
    {
        var jsonPath = error.Path ?? "$";
        var path = FieldOf(jsonPath);
        var (parent, type) = root is null ? default : Locate(jsonPath, root, options);

        if (error.InnerException is JsonException { LineNumber: { } line } syntax)
            return new(path, $"The JSON is malformed at line {line + 1}, column {syntax.BytePositionInLine + 1}: {FirstSentence(syntax.Message)}");
        if (MissingFields().Match(error.Message) is { Success: true } missing)
            return new([.. missing.Groups["name"].Captures.Select(name => new InputError(FieldOf($"{jsonPath}.{name.Value}"), "Is required."))]);
        if (error.Message.StartsWith("Duplicate", StringComparison.Ordinal))
            return new(path, "Appears more than once.");
        if (type is null && parent is not null)
        {
            var known = parent.Properties.Count == 0 ? "none" : string.Join(", ", parent.Properties.Select(property => property.Name));
            return new(path, $"Is not a known field. The fields here are: {known}.");
        }

        return new(path, type is null ? FirstSentence(error.Message) : $"Must be {Expectation(type, options)}.");
    }

    /// <summary>Validators name a field without the root, and a sender should not see which of the two refused it.</summary>
    private static string FieldOf(string jsonPath) => jsonPath.StartsWith("$.", StringComparison.Ordinal) ? jsonPath[2..] : jsonPath;

    /// <returns>The type that the path leads to, or null and the object that has no such field.</returns>
    private static (JsonTypeInfo? Parent, Type? Type) Locate(string path, Type root, JsonSerializerOptions options)
    {
        var type = root;
        foreach (Match segment in Segments().Matches(path))
        {
            var info = options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
            if (info.ElementType is { } element)
                type = element;
            else if (info.Kind != JsonTypeInfoKind.Object)
                break;
            else if (info.Properties.FirstOrDefault(property => property.Name == segment.Groups["name"].Value) is { } property)
                type = property.PropertyType;
            else
                return (info, null);
        }

        return (null, Nullable.GetUnderlyingType(type) ?? type);
    }

    private static string Expectation(Type type, JsonSerializerOptions options) => type switch
    {
        _ when TextValues.For(type) is { } text => $"{text.Expectation}, such as \"{text.Example}\"",
        { IsEnum: true } => $"one of: {string.Join(", ", InputRules.NamesOf(type))}",
        _ when type == typeof(string) => "a string, in quotes and of valid Unicode",
        _ when type == typeof(bool) => "true or false",
        _ when type == typeof(int) => "a whole number that fits 32 bits",
        _ when type == typeof(long) => "a whole number that fits 64 bits",
        _ when type == typeof(decimal) || type == typeof(double) => "a number of at most 28 digits",
        _ => options.GetTypeInfo(type).Kind switch
        {
            JsonTypeInfoKind.Enumerable => "an array",
            JsonTypeInfoKind.None => "true, false, a whole number or a string",
            _ => "an object",
        },
    };

    private static string FirstSentence(string message) =>
        message.IndexOf(". ", StringComparison.Ordinal) is > 0 and var end ? message[..(end + 1)] : message;

    [GeneratedRegex(@"\.(?<name>[^.\[]+)|\['(?<name>.*?)'\]|\[\d+\]")]
    private static partial Regex Segments();

    [GeneratedRegex(@"missing required properties including: (?:'(?<name>[^']+)'[,;]? ?)+")]
    private static partial Regex MissingFields();
}
