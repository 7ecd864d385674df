using System.Text.Json;
using System.Text.Json.Serialization;

namespace Subscriptions.Application.Common.Json;

/// <summary>Writes a value that is a switch, a number or a text as just that.</summary>
internal sealed class FeatureValueConverter : JsonConverter<FeatureValue>
{
    public override FeatureValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.True or JsonTokenType.False => new FeatureValue(Switch: reader.GetBoolean()),
        JsonTokenType.Number => new FeatureValue(Number: reader.GetInt64()),
        _ => new FeatureValue(Text: reader.GetString()),
    };

    public override void Write(Utf8JsonWriter writer, FeatureValue value, JsonSerializerOptions options)
    {
        if (value.Switch is { } on)
            writer.WriteBooleanValue(on);
        else if (value.Number is { } number)
            writer.WriteNumberValue(number);
        else
            writer.WriteStringValue(value.Text);
    }
}
