using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MongoDB.Bson;
using NodaTime.Text;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.ReadModels;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Maps documents through their JSON form, so both stores hold the same fields, but with native dates and numbers.</summary>
internal static class BsonMapping
{
    public const string Version = "_version";
    public const string Position = "_position";

    private const string DateTag = "$date";
    private const string DecimalTag = "$decimal";

    private static readonly JsonSerializerOptions Tagging = WithTags();

    public static BsonDocument ToBson(StoredDocument<object> document)
    {
        var fields = ToBson(JsonSerializer.SerializeToElement(document.Body, Tagging)).AsBsonDocument;
        fields.Remove("id");
        return new BsonDocument("_id", document.Id).AddRange(fields).Add(Version, document.Version).Add(Position, document.Position);
    }

    public static StoredDocument<T> FromBson<T>(BsonDocument stored)
    {
        var json = ToJson(stored)!;
        json["id"] = stored["_id"].AsString;
        return new(stored["_id"].AsString, stored[Version].ToInt64(), stored[Position].AsString, json.Deserialize<T>(JsonFormat.Stored)!);
    }

    public static BsonValue ValueOf(object value) => value is Instant instant ? new BsonDateTime(instant.ToUnixTimeMilliseconds()) : BsonValue.Create(value);

    private static BsonValue ToBson(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object when json.TryGetProperty(DateTag, out var milliseconds) => new BsonDateTime(milliseconds.GetInt64()),
        JsonValueKind.Object when json.TryGetProperty(DecimalTag, out var number) => new BsonDecimal128(number.GetDecimal()),
        JsonValueKind.Object => new BsonDocument(json.EnumerateObject().Select(field => new BsonElement(field.Name, ToBson(field.Value)))),
        JsonValueKind.Array => new BsonArray(json.EnumerateArray().Select(ToBson)),
        JsonValueKind.String => new BsonString(json.GetString()),
        JsonValueKind.Number => json.TryGetInt64(out var whole) ? new BsonInt64(whole) : new BsonDouble(json.GetDouble()),
        JsonValueKind.Null => BsonNull.Value,
        _ => (BsonBoolean)json.GetBoolean(),
    };

    private static JsonNode? ToJson(BsonValue value) => value switch
    {
        BsonDocument fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Name, ToJson(field.Value)))),
        BsonArray items => new JsonArray([.. items.Select(ToJson)]),
        BsonDateTime date => InstantPattern.General.Format(Instant.FromUnixTimeMilliseconds(date.MillisecondsSinceEpoch)),
        BsonString text => text.Value,
        BsonBoolean flag => flag.Value,
        BsonDouble number => number.Value,
        BsonNull => null,
        _ => value.ToDecimal(),
    };

    private static JsonSerializerOptions WithTags()
    {
        var options = new JsonSerializerOptions(JsonFormat.Stored);
        options.Converters.Insert(0, new Tagged<Instant>(DateTag, instant => instant.ToUnixTimeMilliseconds()));
        options.Converters.Insert(0, new Tagged<decimal>(DecimalTag, PlainDecimalConverter.Plain));
        return options;
    }

    /// <summary>Marks a value whose type JSON would lose. No key of ours can start with <c>$</c>.</summary>
    private sealed class Tagged<T>(string tag, Func<T, decimal> number) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException("Tags are only written.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WriteNumber(tag, number(value));
            writer.WriteEndObject();
        }
    }
}
