using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Subscriptions.Application.Common.Json;

/// <summary>How values are written as JSON, in the API and in the stores alike.</summary>
public static class JsonFormat
{
    public const int MaxDepth = 32;

    /// <summary>For what comes from outside: an unknown, repeated or missing field is an error.</summary>
    public static JsonSerializerOptions Api { get; } = ConfigureApi(new JsonSerializerOptions());

    /// <summary>For what we wrote ourselves, perhaps in an earlier version.</summary>
    public static JsonSerializerOptions Stored { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions ConfigureApi(JsonSerializerOptions options)
    {
        Configure(options);
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.AllowDuplicateProperties = false;
        options.MaxDepth = MaxDepth;
        return options;
    }

    private static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutComputedProperties } };
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
        options.Converters.Add(new PlainDecimalConverter());
        options.Converters.Add(new FeatureValueConverter());
        foreach (var converter in TextValues.Converters)
            options.Converters.Add(converter);

        return options;
    }

    /// <summary>Domain records have convenience getters, which are no part of their data.</summary>
    private static void LeaveOutComputedProperties(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || type.Type.Assembly != typeof(Aggregate).Assembly)
            return;

        foreach (var computed in type.Properties.Where(property => property.Set is null).ToList())
            type.Properties.Remove(computed);
    }
}
