using Subscriptions.Application.Notifications;
using Subscriptions.Application.Notifications.Mail;
using Subscriptions.Application.Notifications.Webhooks;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Notifications;
using Subscriptions.Domain.Payments;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>What providers sent us and what we sent out, each with a way to try again.</summary>
internal static class MessageScreens
{
    public static readonly (string, string)[] Tabs = [("Outbound webhooks", "webhooks"), ("Endpoints", "endpoints"), ("Provider events", "provider-events"), ("Mail", "mail")];

    public static async Task<View> Webhooks(Visit visit) => (await visit.ListAsync(
        "Outbound webhooks",
        new ListWebhookDeliveriesQuery { Status = visit.Status(), EndpointId = visit.Query("endpointId") },
        (_, rows) => Table.Of(
            rows,
            "No webhooks have been sent. Add an endpoint, and your app hears of every event.",
            ("Event", d => new Cell(d.EventType) { Note = d.EventId }),
            ("Endpoint", d => Cell.Code(d.EndpointId)),
            ("Status", d => Cell.Badge(d.Status)),
            ("Last try", d => LastTry(visit, d)),
            ("Actions", d => ReplayOf(visit, "webhooks", d.Id))),
        Filters.Status<OutboundStatus>(),
        new Field("endpointId", "Endpoint id"))).Among(visit, Tabs);

    public static async Task<View> ProviderEvents(Visit visit) => (await visit.ListAsync(
        "Provider events",
        new ListProviderEventsQuery { Status = visit.Status(), Provider = visit.Query("provider")?.ToLowerInvariant(), CustomerId = visit.CustomerId() },
        (_, rows) => Table.Of(
            rows,
            "No provider has sent an event. Point its webhook at /webhooks/stripe, /webhooks/razorpay or /webhooks/paypal.",
            ("Event", e => new Cell(e.Type) { Note = Words.Join(Words.Of(e.Provider), e.ProviderEventId) }),
            ("Customer", e => visit.Customer(e.CustomerId)),
            ("Status", e => Cell.Badge(e.Status)),
            ("Error", e => Cell.Prose(e.Error)),
            ("Received", e => visit.Time(e.ReceivedAt)),
            ("Actions", e => ReplayOf(visit, "provider-events", e.Id))),
        Filters.Status<ProviderEventStatus>(),
        new Field("provider", "Provider"),
        Filters.Customer)).Among(visit, Tabs);

    public static async Task<View> Mail(Visit visit) => (await visit.ListAsync(
        "Mail",
        new ListMailQuery { Status = visit.Status(), CustomerId = visit.CustomerId() },
        (_, rows) => Table.Of(
            rows,
            "No mail yet. Invoices, receipts and reminders go to customers who have an email address.",
            ("Mail", m => Words.Of(m.Kind)),
            ("Customer", m => visit.Customer(m.CustomerId)),
            ("Status", m => Cell.Badge(m.Status)),
            ("Last try", m => LastTry(visit, m)),
            ("Actions", m => ReplayOf(visit, "mail", m.Id))),
        Filters.Status<OutboundStatus>(),
        Filters.Customer)).Among(visit, Tabs);

    public static Task<View> Replay(Visit visit)
    {
        const string queued = "It is queued to be sent again.";
        var (list, id) = (visit.Query("of"), visit.Id);
        (string Effect, Func<Task<Outcome>> Run) replay = list switch
        {
            "webhooks" => ("The endpoint gets this webhook again, with the same id.", () => visit.Do(new ReplayWebhookCommand(id), queued)),
            "endpoints" => ("The endpoint gets its undelivered webhooks again.", () => ReplayDeadAsync(visit, id)),
            "mail" => ("The customer gets this mail again, if its cause still holds.", () => visit.Do(new ReplayMailCommand(id), queued)),
            "provider-events" => ("The event is applied again. What it has booked is not booked twice.", () => visit.Do(new ReplayProviderEventCommand(id), "The event is replayed.")),
            _ => throw FormInput.Missing("of"),
        };
        return Task.FromResult(new View("Replay") { Subtitle = replay.Effect, Form = new Form("Replay", visit.Url(list), _ => replay.Run()) });
    }

    private static async Task<Outcome> ReplayDeadAsync(Visit visit, string endpointId)
    {
        var result = await visit.Send(new ReplayDeadWebhooksCommand(endpointId));
        return new Outcome($"Webhooks queued again: {result.Replayed}.{(result.More ? " More remain, so replay once more." : "")}");
    }

    private static Cell ReplayOf(Visit visit, string list, string id) => Cell.Actions(visit.Link("Replay", "replay", id, ("of", list)));

    private static Cell LastTry(Visit visit, OutboundDto message) => message.Attempts is [.., var last]
        ? new Cell(visit.Time(last.At)) { Note = Words.Join(last.StatusCode is { } code ? $"Answer {code}" : null, last.Reason, message.NextAttemptAt is { } next ? $"next {visit.Time(next)}" : null) }
        : "Not tried yet";
}
