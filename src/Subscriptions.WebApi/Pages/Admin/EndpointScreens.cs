using Subscriptions.Application.Notifications.Webhooks;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class EndpointScreens
{
    public static async Task<View> List(Visit visit) => (await visit.ListAsync("Webhook endpoints", new ListWebhookEndpointsQuery(), (_, rows) => Table.Of(
        rows,
        "No endpoints yet. Add the address at which your app wants to hear of events.",
        ("Address", e => new Cell(e.Url) { Url = visit.Url("webhooks", null, ("endpointId", e.Id)), Note = e.Description }),
        ("Events", e => Cell.Prose(e.EventTypes.Count == 0 ? "All" : string.Join(", ", e.EventTypes))),
        ("Status", e => e.Enabled ? Cell.Badge("On", Tone.Good) : Cell.Badge("Off", Tone.Neutral)),
        ("Actions", e => Cell.Actions(visit.Link("Replay undelivered", "replay", e.Id, ("of", "endpoints")), visit.Link("Edit", "edit-endpoint", e.Id), visit.Link("Delete", "delete-endpoint", e.Id))))))
        .With(visit.Link("New endpoint", "edit-endpoint")?.Primary()).Among(visit, MessageScreens.Tabs);

    public static async Task<View> Edit(Visit visit)
    {
        var old = visit.Query("id") is { } id ? await visit.Send(new GetWebhookEndpointQuery(id)) : null;
        return new View(old is null ? "New endpoint" : "Edit endpoint")
        {
            Form = new Form(
                "Save endpoint",
                visit.Url("endpoints"),
                async input =>
                {
                    var saved = await visit.Send(new SaveWebhookEndpointCommand(old?.Id, new(input.Required("url"), input.List("eventTypes"), input.Text("description"), input.Flag("enabled"))));
                    return saved.Secret is { } secret ? KeyScreens.ShowOnce("Signing secret", secret, visit.Url("endpoints")) : new Outcome("The endpoint is saved.");
                },
                new Field("url", "Address", old?.Url).Required(),
                new Field("description", "Description", old?.Description),
                new Field("eventTypes", "Events", string.Join(", ", old?.EventTypes ?? []), "Such as invoice.paid, subscription.*. Without any, every event."),
                Field.Check("enabled", "Send webhooks to it", old?.Enabled != false)),
        };
    }

    public static async Task<View> Delete(Visit visit) => new("Delete this endpoint?")
    {
        Subtitle = $"Webhooks that wait for {(await visit.Send(new GetWebhookEndpointQuery(visit.Id))).Url} are dropped.",
        Form = new Form("Delete endpoint", visit.Url("endpoints"), _ => visit.Do(new DeleteWebhookEndpointCommand(visit.Id), "The endpoint is deleted.")) { IsDestructive = true },
    };
}
