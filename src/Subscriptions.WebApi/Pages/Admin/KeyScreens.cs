using Subscriptions.Application.Identity;
using Subscriptions.Domain.Identity;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class KeyScreens
{
    public static async Task<View> List(Visit visit) => (await visit.ListAsync("API keys", new ListApiKeysQuery(), (_, rows) => Table.Of(
        rows,
        "No keys yet, apart from any in the settings. Create one for each app and each person.",
        ("Name", k => new Cell(k.Name) { Note = k.Id == visit.Actor.Id ? "You are signed in with this key" : null }),
        ("Role", k => Words.Of(k.Role)),
        ("Ends in", k => Cell.Code(k.Hint)),
        ("Created", k => Cell.Date(k.CreatedAt, visit.Zone)),
        ("Status", k => k.RevokedAt is null ? Cell.Badge("Active", Tone.Good) : Cell.Badge("Revoked", Tone.Neutral)),
        ("Actions", k => Cell.Actions(k.RevokedAt is null ? visit.Link("Revoke", "revoke-key", k.Id) : null)))))
        .With(visit.Link("New key", "new-key")?.Primary());

    public static Task<View> Create(Visit visit) => Task.FromResult(new View("New API key")
    {
        Form = new Form(
            "Create key",
            visit.Url("keys"),
            async input => ShowOnce("API key", (await visit.Send(new CreateApiKeyCommand(input.Required("name"), input.Chosen<KeyRole>("role")))).Secret!, visit.Url("keys")),
            new Field("name", "Name", Hint: "Whose key it is. The activity list shows it.").Required(),
            Field.Choice<KeyRole>("role", "Role", KeyRole.Reader, "An admin can do everything, and a reader only look. An app key is for your servers, and cannot sign in here.")),
    });

    public static async Task<View> Revoke(Visit visit) => new($"Revoke the key {(await visit.RowsAsync(new ListApiKeysQuery())).FirstOrDefault(key => key.Id == visit.Id)?.Name ?? visit.Id}?")
    {
        Subtitle = "Requests with it are refused from now on, and whoever signed in with it is signed out. This cannot be undone.",
        Form = new Form("Revoke key", visit.Url("keys"), _ => visit.Do(new RevokeApiKeyCommand(visit.Id), "The key is revoked.")) { IsDestructive = true },
    };

    public static Outcome ShowOnce(string what, string secret, string back) =>
        Outcome.Show(new View(what, new Notice(Tone.Warn, "Copy it now. It is not shown again."), new Facts((what, Cell.Code(secret)))) { Actions = [new Link("Done", back).Primary()] });
}
