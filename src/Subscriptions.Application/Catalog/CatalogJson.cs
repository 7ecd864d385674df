using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Reads and writes catalogs as people keep them in files.</summary>
public static class CatalogJson
{
    /// <summary>Comments and trailing commas are welcome in a file that people edit, and absent values are left out.</summary>
    public static JsonSerializerOptions Options { get; } = new(JsonFormat.Api)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static CatalogDefinition Parse(byte[] bytes)
    {
        try
        {
            return JsonSerializer.Deserialize<CatalogDefinition>(Decode(bytes), Options) ?? throw new InvalidInputException("$", "Must be an object.");
        }
        catch (JsonException error)
        {
            throw JsonErrors.Explain(error, typeof(CatalogDefinition), Options);
        }
    }

    private static string Decode(byte[] bytes)
    {
        // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 that has no byte-order mark.
        Encoding unmarked = bytes switch
        {
            [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        };
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);

            // Accents saved as separate marks must not pass for an edit. U+FFFE cannot be normalised.
            return reader.ReadToEnd().Replace('\uFFFE', '\uFFFD').Normalize();
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException("$", "The file is not UTF-8 or UTF-16. Save it with the encoding UTF-8.");
        }
    }
}
