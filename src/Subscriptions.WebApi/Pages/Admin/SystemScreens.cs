using System.Globalization;
using NodaTime.Text;
using Subscriptions.Application.Audit;
using Subscriptions.Application.ReadModels;
using Subscriptions.Application.Sandbox;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class SystemScreens
{
    private static readonly (string, string)[] Tabs = [("Projections", "health"), ("Verify the books", "verify")];
    private static readonly LocalDateTimePattern Minutes = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm");

    public static async Task<View> Health(Visit visit)
    {
        var status = await visit.Send(new GetProjectionStatusQuery());
        var dead = Table.Of(
            status.DeadLetters, "None. A change that fails too often waits here to be tried again.", ("Type", d => d.Type), ("Id", d => Cell.Code(d.Id)), ("Error", d => Cell.Prose(d.Error)));
        return new View(
            "Health",
            new Stats(
                ("Read store", status.StoreAvailable ? "Available" : "Unavailable", "Lists and reports are read from it"),
                ("Changes waiting", Words.Number(status.Pending), null),
                ("Projection lag", $"{status.LagSeconds.ToString("0.#", CultureInfo.InvariantCulture)} s", "How long the oldest has waited")),
            dead with { Title = "Dead letters", Actions = [status.DeadLetters.Count == 0 ? null : visit.Post("Try again", "retry-projections")] }).Among(visit, Tabs);
    }

    public static Task<View> Retry(Visit visit) => Task.FromResult(new View("Try the dead letters again")
    {
        Form = new Form("Try again", visit.Url("health"), _ => visit.Do(new RetryProjectionsCommand(), "The dead letters are back in line.")),
    });

    public static Task<View> Verify(Visit visit)
    {
        var title = new View("Verify the books") { Subtitle = "Audits invoices, payments, balances and wallets, and compares the read store with the database. It changes nothing." }.Among(visit, Tabs);
        return Task.FromResult(title with
        {
            Form = new Form("Verify now", visit.Url("health"), async _ =>
            {
                var verdict = await visit.Send(new VerifyCommand());
                return Outcome.Show(title with
                {
                    Blocks =
                    [
                        verdict.Sound ? new Notice(Tone.Good, "The books are sound.") : new Notice(Tone.Bad, "The books do not add up. The first findings are below."),
                        new Stats(("Customers checked", Words.Number(verdict.Customers), null), ("Documents compared", Words.Number(verdict.Documents), null), ("Findings", Words.Number(verdict.FindingCount), null)),
                        verdict.Sound ? null : Table.Of(verdict.Findings, "", ("Kind", f => Words.Of(f.Kind)), ("Subject", f => Cell.Code(f.Subject)), ("Finding", f => Cell.Prose(f.Message))),
                    ],
                });
            }),
        });
    }

    public static Task<View> MoveClock(Visit visit)
    {
        if (!visit.IsSandbox)
            throw new NotFoundException("page", "move-clock");

        var now = visit.Now.InZone(visit.Zone).LocalDateTime;
        Link Ahead(string text, int days) => new(text, visit.Here(("days", $"{days}")));
        var days = int.TryParse(visit.Query("days"), CultureInfo.InvariantCulture, out var asked) ? Math.Clamp(asked, 1, 366) : 1;
        return Task.FromResult(new View("Move the clock", new Shortcuts("Ahead by", [Ahead("A day", 1), Ahead("A week", 7), Ahead("31 days", 31), Ahead("A year", 366)]))
        {
            Subtitle = "Renewals, charges and deliveries happen on the way. The clock cannot go back.",
            Form = new Form(
                "Move the clock",
                visit.Url(""),
                async input =>
                {
                    var target = Minutes.Parse(input.Required("now")) is { Success: true, Value: { Year: > 1 and < 9999 } local } ? local : throw new InvalidInputException("now", "Must be a date and a time.");
                    var state = await visit.Send(new MoveClockCommand(target.InstantIn(visit.Zone)));
                    return new Outcome($"It is now {visit.Time(state.Now)}.{(state.FailedJobs == 0 ? "" : $" {state.FailedJobs} jobs failed on the way; the log has their errors.")}");
                },
                new Field("now", $"New time in {visit.Zone.Id}", Minutes.Format(now.PlusDays(days)), Type: "datetime-local").Required()),
        });
    }
}
