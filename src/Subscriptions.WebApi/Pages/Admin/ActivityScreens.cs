using Subscriptions.Application.Alerts;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Identity;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>What needs a look, and who did what.</summary>
internal static class ActivityScreens
{
    private static readonly (string, string)[] Tabs = [("Events", "activity"), ("Catalog changes", "catalog-changes")];

    public static Task<View> Alerts(Visit visit) => visit.ListAsync(
        "Alerts",
        new ListAlertsQuery { Kind = visit.Query("kind"), CustomerId = visit.CustomerId(), Acknowledged = visit.Query("show") == "acknowledged" },
        (_, rows) => Table.Of(
            rows,
            "No alerts. Failed payments, disputes and reached limits appear here.",
            ("Kind", a => Cell.Badge(a.Kind)),
            ("Customer", a => visit.Customer(a.CustomerId)),
            ("Message", a => Cell.Prose(a.Message)),
            ("Raised", a => visit.Time(a.CreatedAt)),
            ("Seen by", a => a.AcknowledgedBy is { } actor ? Words.Of(actor) : null),
            ("Actions", a => Cell.Actions(a.Acknowledged ? null : visit.Post("Acknowledge", "acknowledge", a.Id)))),
        Field.Select("show", "Show", [("acknowledged", "Acknowledged")]).Or("New"),
        Field.Choice<AlertKind>("kind", "Kind").Or("Any"),
        Filters.Customer);

    public static Task<View> Acknowledge(Visit visit) => Task.FromResult(new View("Acknowledge the alert")
    {
        Form = new Form("Acknowledge", visit.Url("alerts"), _ => visit.Do(new AcknowledgeAlertCommand(visit.Id), "The alert is acknowledged.")),
    });

    public static async Task<View> Events(Visit visit)
    {
        var who = await WhoAsync(visit);
        return (await visit.ListAsync(
            "Activity",
            new ListEventsQuery { CustomerId = visit.CustomerId(), Type = visit.Query("type") },
            (_, rows) => Table.Of(
                rows,
                "Nothing has happened yet. Every change to a customer appears here, with who made it.",
                ("When", e => visit.Time(e.CreatedAt)),
                ("Who", e => who(e.Actor)),
                ("Event", e => Cell.Code(e.Type)),
                ("Customer", e => visit.Customer(e.CustomerId)),
                ("About", e => EventWords.Describe(e))),
            new Field("type", "Event"),
            Filters.Customer)).Among(visit, Tabs);
    }

    public static async Task<View> CatalogChanges(Visit visit)
    {
        var who = await WhoAsync(visit);
        return (await visit.ListAsync(
            "Catalog changes",
            new ListCatalogVersionsQuery { Kind = visit.Query("kind"), Key = visit.Query("key") },
            (_, rows) => Table.Of(
                rows,
                "The catalog has not been changed yet. Add a product or a preset to begin.",
                ("When", e => visit.Time(e.ChangedAt)),
                ("Who", e => who(e.ChangedBy)),
                ("Item", e => Words.Of(e.Kind)),
                ("Key", e => Cell.Code(e.Key)),
                ("Change", e => e.Archived ? "Archived" : $"Version {e.Version}")),
            Field.Choice<EntryKind>("kind", "Item").Or("Any"),
            new Field("key", "Key"))).Among(visit, Tabs);
    }

    /// <summary>Those who may list the keys see a key's name in place of its id.</summary>
    private static async Task<Func<Actor, string>> WhoAsync(Visit visit)
    {
        var keys = visit.Link("", "keys") is null ? [] : await visit.RowsAsync(new ListApiKeysQuery());
        return actor => Words.Of(keys.FirstOrDefault(key => key.Id == actor.Id && actor.Kind != ActorKind.Customer) is { } key ? actor with { Id = key.Name } : actor);
    }
}
