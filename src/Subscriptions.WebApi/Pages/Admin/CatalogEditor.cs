using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>What the catalog's forms have alike. The address names the item by <c>id</c>, <c>product</c> and <c>plan</c>; without an id it is a new one.</summary>
internal static class CatalogEditor
{
    public static string NounOf(EntryKind kind) => kind.ToSnakeCase().Replace('_', ' ');

    public static string FormOf(EntryKind kind) => $"edit-{NounOf(kind).Replace(' ', '-')}";

    public static Link? ArchiveLink(Visit visit, EntryKind kind, string key) =>
        visit.Link("Archive", "archive", key, ("kind", kind.ToSnakeCase()), ("product", visit.Query("product")), ("plan", visit.Query("plan")));

    public static T? Find<T>(Visit visit, string parameter, EntryKind kind, IEnumerable<T>? items, Func<T, string> keyOf)
        where T : class =>
        visit.Query(parameter) is { } key ? items?.FirstOrDefault(item => keyOf(item) == key) ?? throw new NotFoundException(kind.ToSnakeCase(), key) : null;

    public static Field Key(string? key, string label = "Key") =>
        new("key", label, key, "What the API knows it by. It cannot be changed.") { IsRequired = true, IsReadOnly = key is not null };

    public static Field Period(string name, string label, BillingPeriod? value, string hint) => new(name, label, value?.InWords(), $"Such as 1 month, 30 days or 1 year. {hint}");

    public static BillingPeriod? PeriodOf(this FormInput input, string name) => input.Text(name)?.ToUpperInvariant() is not { } text ? null
        : BillingPeriod.TryParse(text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var count, var unit] && unit.TrimEnd('S') is "DAY" or "WEEK" or "MONTH" or "YEAR" ? $"P{count}{unit[0]}" : text)
            ?? throw new InvalidInputException(name, "Must be a number of days, weeks, months or years, such as 3 months.");

    public static View Editor(Visit visit, EntryKind kind, Func<FormInput, object> read, params IReadOnlyList<Field?> fields)
    {
        var key = visit.Query("id");
        return new View($"{(key is null ? "New" : "Edit")} {NounOf(kind)}")
        {
            Subtitle = key is not null && kind is EntryKind.Plan or EntryKind.Price ? "Saving makes a new version. Subscribers keep the version that they have." : null,
            Actions = [key is null ? null : ArchiveLink(visit, kind, key)],
            Form = new Form(
                $"Save {NounOf(kind)}",
                ListOf(visit, kind),
                input => visit.Do(Command(visit, kind, key is null ? EditMode.Create : EditMode.Update, read(input)), $"The {NounOf(kind)} is saved."),
                fields),
        };
    }

    public static Task<View> Archive(Visit visit)
    {
        var kind = Enum.GetValues<EntryKind>().Cast<EntryKind?>().FirstOrDefault(known => known!.Value.ToSnakeCase() == visit.Query("kind")) ?? throw FormInput.Missing("kind");
        return Task.FromResult(new View($"Archive the {NounOf(kind)} {visit.Id}?")
        {
            Subtitle = "It is no longer offered or applied, and neither is anything under it. Subscribers keep what they have.",
            Form = new Form($"Archive {NounOf(kind)}", ListOf(visit, kind), _ => visit.Do(Command(visit, kind, EditMode.Archive, null), $"The {NounOf(kind)} is archived.")) { IsDestructive = true },
        });
    }

    public static Task<View> AddPreset(Visit visit) => Task.FromResult(new View("Add a preset")
    {
        Subtitle = "A ready-made catalog to edit. Its items take the place of any that have the same key.",
        Form = new Form(
            "Add preset",
            visit.Url("catalog"),
            input => visit.Do(new MergeCatalogCommand(Presets.Load(input.Required("preset"))), "The preset is added."),
            Field.Select("preset", "Preset", Presets.Names.Select(name => (name, name)))),
    });

    private static EditCatalogCommand Command(Visit visit, EntryKind kind, EditMode mode, object? item) =>
        new(kind, mode, visit.Query("id"), item, visit.Query("product") ?? "", visit.Query("plan") ?? "");

    private static string ListOf(Visit visit, EntryKind kind) => visit.Url(kind is EntryKind.Product or EntryKind.Plan or EntryKind.Price ? "catalog" : $"{NounOf(kind).Replace(' ', '-')}s");
}
