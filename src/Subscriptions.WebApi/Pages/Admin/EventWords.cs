using System.Text.Json;
using NodaTime.Text;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Notifications;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>Picks from an event's data the few values that say what it was about.</summary>
internal static class EventWords
{
    private static readonly string[] Telling = ["number", "invoiceNumber", "price", "feature", "credits", "reason", "note", "failureMessage"];

    public static string? Describe(EventDocument e)
    {
        JsonElement? Find(string name) => e.Data.ValueKind == JsonValueKind.Object && e.Data.TryGetProperty(name, out var value) && value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value : null;

        var money = (Find("total") ?? Find("amount")) is { ValueKind: JsonValueKind.Number } number && number.TryGetInt64(out var amount) && Currency.Find($"{Find("currency")}") is { } currency
            ? Display.Amount(amount, currency)
            : null;
        var date = LocalDatePattern.Iso.Parse($"{Find("date")}") is { Success: true, Value: var day } ? $"For {Display.Date(day)}" : null;
        return Words.Join([money, date, .. Telling.Select(name => Find(name)?.ToString())]);
    }
}
