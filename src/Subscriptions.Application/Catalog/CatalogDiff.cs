using System.Text.Json;
using System.Text.Json.Nodes;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

public enum CatalogAction
{
    Create,
    Update,
    Move,
    Archive,
    Restore,
}

/// <param name="Fields">For an update, what differs.</param>
public sealed record CatalogChange(CatalogAction Action, EntryKind Kind, string Key, int Version, IReadOnlyList<string> Fields);

public sealed record CatalogResult(bool DryRun, IReadOnlyList<CatalogChange> Changes);

/// <summary>The entries that would turn today's catalog into the wanted one.</summary>
internal sealed class CatalogDiff
{
    private static readonly CatalogShapes Shapes = new();

    private readonly List<(CatalogChange Change, CatalogEntry Entry)> _items = [];

    private CatalogDiff()
    {
    }

    public IReadOnlyList<CatalogChange> Changes => _items.ConvertAll(item => item.Change);

    public IReadOnlyList<CatalogEntry> Entries => _items.ConvertAll(item => item.Entry);

    /// <summary>Throws if the wanted catalog is not sound.</summary>
    public static async Task<CatalogDiff> BetweenAsync(CatalogSnapshot current, CatalogDefinition wanted, ICatalogUsage usage, CancellationToken ct)
    {
        wanted = wanted.Over(current.Current);
        IReadOnlyList<InputError> errors = Shapes.Validate(wanted).Errors.ConvertAll(error => new InputError(error.PropertyName, error.ErrorMessage));
        if (errors.Count == 0)
            errors = new CatalogReferences(wanted).Check();
        if (errors.Count > 0)
            throw new InvalidInputException(errors);

        await EnsureKindsStayAsync(current, wanted, usage, ct);

        var diff = new CatalogDiff();
        var entries = CatalogEntry.Flatten(wanted).ToList();
        foreach (var entry in entries)
            diff.Compare(current.FindEntry(entry.Kind, entry.Key), entry);

        var kept = entries.Select(entry => (entry.Kind, entry.Key)).ToHashSet();
        foreach (var dropped in current.Latest.Where(entry => !entry.Archived && !kept.Contains((entry.Kind, entry.Key))))
            diff.Add(CatalogAction.Archive, dropped with { Archived = true });

        return diff;
    }

    /// <summary>Subscribers keep their plan versions, whose numbers would make no sense to a feature of another kind.</summary>
    private static async Task EnsureKindsStayAsync(CatalogSnapshot current, CatalogDefinition wanted, ICatalogUsage usage, CancellationToken ct)
    {
        foreach (var (index, feature) in (wanted.Features ?? []).Index())
        {
            if (current.FindFeature(feature.Key) is not { } before || before.Kind == feature.Kind)
                continue;

            var products = current.History.Where(entry => entry.Definition is Plan plan && plan.Grant(feature.Key) is not null).Select(entry => entry.Parent!);
            if (await usage.HasSubscribersAsync([.. products.Distinct()], ct))
                throw new InvalidInputException($"features[{index}].kind", $"'{feature.Key}' is a {before.Kind.ToSnakeCase()} that subscribers have. Give the new kind a new key.");
        }
    }

    private void Compare(CatalogEntry? before, CatalogEntry after)
    {
        if (before is null)
        {
            Add(CatalogAction.Create, after with { Version = 1 });
            return;
        }

        var fields = ChangedFields(before.Definition, after.Definition);
        if (before.Parent != after.Parent)
            fields.Add("plan");

        after = after with { Version = before.Version + (fields.Count > 0 ? 1 : 0) };
        if (before.Archived)
            Add(CatalogAction.Restore, after, fields);
        else if (fields.Count > 0)
            Add(CatalogAction.Update, after, fields);
        else if (before.Position != after.Position)
            Add(CatalogAction.Move, after);
    }

    private void Add(CatalogAction action, CatalogEntry entry, IReadOnlyList<string>? fields = null) =>
        _items.Add((new CatalogChange(action, entry.Kind, entry.Key, entry.Version, fields ?? []), entry));

    private static List<string> ChangedFields(object before, object after)
    {
        var old = JsonSerializer.SerializeToNode(before, JsonFormat.Stored)!;
        return [.. JsonSerializer.SerializeToNode(after, JsonFormat.Stored)!.AsObject().Where(field => !JsonNode.DeepEquals(old[field.Key], field.Value)).Select(field => field.Key)];
    }
}
