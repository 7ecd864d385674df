using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Subscriptions.Application.Common;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Common;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>What types are called in the document, and so in generated clients.</summary>
internal sealed class SchemaNames
{
    /// <summary>These clash with another type, or are clear only inside their namespace.</summary>
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["PlanDto"] = "PlanOnSale",
        ["PriceDto"] = "PriceOnSale",
        ["TripPassDocument"] = "TripPassSummary",
        ["HistoryDocument"] = "HistoryEntry",
        ["LotDocument"] = "CreditLot",
        ["MailDto"] = "Email",
        ["MailKind"] = "EmailKind",
        ["EntryKind"] = "CatalogEntryKind",
        ["EntryType"] = "WalletTransactionType",
        ["EntryCause"] = "WalletTransactionCause",
        ["Draw"] = "LotDraw",
        ["Terms"] = "SubscriptionTerms",
        ["Verdict"] = "VerifyResult",
        ["RouteInput"] = "RouteRequest",
        ["WebhookEndpointInput"] = "WebhookEndpointRequest",
    };

    private static readonly Type[] Plain = [typeof(JsonElement), typeof(Stream), typeof(FeatureValue)];

    private readonly Dictionary<string, Type> _taken = [];

    /// <summary>The suffixes say how we use a type, which is nothing to a client.</summary>
    public static string Of(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Page<>)
        ? $"PageOf{Of(type.GenericTypeArguments[0])}"
        : Renamed.GetValueOrDefault(type.Name) ?? type.Name.Replace("Dto", "").Replace("Document", "").Replace("Command", "Request");

    /// <returns>Null for a type that is written out where it is used.</returns>
    public string? Claim(JsonTypeInfo info)
    {
        var type = Nullable.GetUnderlyingType(info.Type) ?? info.Type;
        if (TextValues.For(type) is not null || Plain.Contains(type) || OpenApiOptions.CreateDefaultSchemaReferenceId(info) is null)
            return null;

        // The framework would quietly describe both types by the first one's fields.
        var name = Of(type);
        _taken.TryAdd(name, type);
        Assert.True(_taken[name] == type, $"{type} and {_taken[name]} would both be the schema {name}. Give one another name in {nameof(SchemaNames)}.");
        return name;
    }
}
