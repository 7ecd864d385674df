using System.Text.Json.Nodes;

namespace Subscriptions.Domain.Notifications;

/// <summary>A public event as other systems see it, and who caused it.</summary>
public sealed class EventRecord : Aggregate
{
    public const string IdPrefix = "evt";

    /// <summary>The fields in which events carry what people typed, or what describes a person's card.</summary>
    private static readonly string[] PersonalFields = ["note", "notes", "label", "reference", "description"];

    private EventRecord()
    {
    }

    public string Type { get; private init; } = "";

    public string? CustomerId { get; private init; }

    public Actor Actor { get; private init; } = Actor.System;

    /// <summary>The event's fields, as JSON.</summary>
    public string Data { get; private set; } = "";

    public Instant CreatedAt { get; private init; }

    public static EventRecord Of(string id, string type, string? customerId, Actor actor, string data, Instant at) =>
        new() { Id = id, Type = type, CustomerId = customerId, Actor = actor, Data = data, CreatedAt = at };

    public bool HoldsPersonalData() => PersonalFields.Any(field => Data.Contains($"\"{field}\":\"", StringComparison.Ordinal));

    public void ErasePersonalData()
    {
        var data = JsonNode.Parse(Data)!.AsObject();
        foreach (var field in PersonalFields.Where(data.ContainsKey))
            data[field] = null;

        Data = data.ToJsonString();
    }
}
