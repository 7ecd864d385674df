using System.Text.Json;
using System.Text.Json.Serialization;

namespace Subscriptions.Application.Common.Json;

/// <summary>Drops trailing zeros, so that 5, 5.0 and 5.00 are one value wherever JSON is compared.</summary>
public sealed class PlainDecimalConverter : JsonConverter<decimal>
{
    public static decimal Plain(decimal value) => value / 1.0000000000000000000000000000m;

    public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDecimal();

    public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) => writer.WriteNumberValue(Plain(value));
}
