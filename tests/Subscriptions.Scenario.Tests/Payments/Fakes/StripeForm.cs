using System.Globalization;
using System.Text.Json.Nodes;
using System.Web;

namespace Subscriptions.Scenario.Tests.Payments.Fakes;

/// <summary>Expands Stripe's bracketed form keys into objects and arrays, with numbers and booleans where the text is one.</summary>
internal static class StripeForm
{
    public static JsonObject Of(Call call)
    {
        var (form, root) = (HttpUtility.ParseQueryString(call.Method == "POST" ? call.Body : call.Query), new JsonObject());
        foreach (var key in form.AllKeys)
        {
            var steps = key!.Replace("]", "", StringComparison.Ordinal).Split('[');
            var parent = steps[..^1].Aggregate(root, (at, step) => (at[step] ??= new JsonObject()).AsObject());
            var text = form[key]!;
            parent[steps[^1]] = long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text is "true" or "false" ? text == "true" : (JsonNode)text;
        }

        return WithArrays(root).AsObject();
    }

    private static JsonNode WithArrays(JsonNode node) => node switch
    {
        JsonObject items when items.ContainsKey("0") => new JsonArray([.. items.Select(item => WithArrays(item.Value!))]),
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, (JsonNode?)WithArrays(field.Value!)))),
        _ => node.DeepClone(),
    };
}
