using Subscriptions.Application.Transfers;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class ImportScreens
{
    public static async Task<View> List(Visit visit) => (await visit.ListAsync("Imports", new ListImportsQuery(), (_, rows) => Table.Of(
        rows,
        "No imports yet. Move customers, their subscriptions and their credits in from a CSV file.",
        ("Started", run => visit.Time(run.StartedAt)),
        ("By", run => Words.Of(run.StartedBy)),
        ("Status", run => Cell.Badge(run.Stage)),
        ("Rows", run => $"{Words.Number(run.RowsDone)} of {Words.Number(run.Rows)}"))))
        .With(visit.Link("Import a file", "import")?.Primary());

    public static Task<View> Upload(Visit visit) => Task.FromResult(new View("Import from CSV") { Subtitle = "Every row is checked before any is written.", Form = FormOf(visit, dryRun: true) });

    private static Form FormOf(Visit visit, bool dryRun, DateOrder? order = null) => new(
        "Upload",
        visit.Url("imports"),
        input => RunAsync(visit, input),
        new Field("file", "CSV file", Hint: $"Columns: {string.Join(", ", ImportSubscriptionsCommand.Columns)}.", Type: "file").Required(),
        Field.Select("dateOrder", "Dates are written", [("dmy", "Day first"), ("mdy", "Month first")], order?.ToSnakeCase()).Or("As the file shows"),
        Field.Check("dryRun", "Dry run", dryRun, "Checks the file, and writes nothing."));

    private static async Task<Outcome> RunAsync(Visit visit, FormInput input)
    {
        var (dryRun, order) = (input.Flag("dryRun"), input.Choice<DateOrder>("dateOrder"));
        await using var content = input.File("file").OpenReadStream();
        try
        {
            using var file = await visit.Service<IImportFiles>().ReceiveAsync(content, ImportSubscriptionsCommand.Columns, visit.Http.RequestAborted);
            var result = await visit.Send(new ImportSubscriptionsCommand(file, dryRun, order));
            return Outcome.Show(new View(
                dryRun ? "Dry run" : "Import",
                new Notice(Tone.Good, dryRun ? "The file is good, and nothing was written. To import it, choose it again below." : "The file is imported."),
                new Stats((dryRun ? "Rows to add" : "Rows added", Words.Number(result.Created), null), ("Already there", Words.Number(result.Unchanged), null)),
                result.IgnoredColumns.Count == 0 ? null : new Notice(Tone.Warn, $"These columns are not known, and are ignored: {string.Join(", ", result.IgnoredColumns)}."),
                result.Skipped.Count == 0 ? null : Draw(result.Skipped) with { Title = "Skipped rows" })
            {
                Form = dryRun ? FormOf(visit, dryRun: false, order) : null,
                Actions = [dryRun ? null : visit.Link("See customers", "customers", null, ("consistent", "true"))],
            });
        }
        catch (InvalidRowsException invalid)
        {
            visit.Http.Response.StatusCode = StatusCodes.Status400BadRequest;
            return Outcome.Show(new View("Import from CSV", new Notice(Tone.Bad, "Nothing was written. Correct these rows, and upload the file again."), Draw(invalid.Rows)) { Form = FormOf(visit, dryRun, order) });
        }
    }

    private static Table Draw(IEnumerable<RowError> errors) => Table.Of(errors, "", ("Row", e => $"{e.Row}"), ("Column", e => Cell.Code(e.Column)), ("Problem", e => Cell.Prose(e.Message)));
}
