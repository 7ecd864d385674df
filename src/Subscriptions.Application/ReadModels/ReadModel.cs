using System.Reflection;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.ReadModels;

/// <param name="Position">Lists run from the highest to the lowest.</param>
public sealed record StoredDocument<T>(string Id, long Version, string Position, T Body);

/// <summary>One collection in the read store. Declare it as a public static field named <c>Model</c> on its document.</summary>
public abstract class ReadModel
{
    private static readonly Lazy<IReadOnlyList<ReadModel>> Declared = new(() =>
    [
        .. typeof(ReadModel).Assembly.GetExportedTypes()
            .Select(type => type.GetField("Model", BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly)?.GetValue(null))
            .OfType<ReadModel>()
            .OrderBy(model => model.Name, StringComparer.Ordinal),
    ]);

    public static IReadOnlyList<ReadModel> All => Declared.Value;

    public required string Name { get; init; }

    /// <summary>The fields that lists filter by. Each index ends with the position, so every page is one range.</summary>
    public IReadOnlyList<string[]> Indexes { get; init; } = [];

    public abstract Type AggregateType { get; }

    public abstract StoredDocument<object> Project(Aggregate aggregate, CatalogSnapshot catalog);

    /// <summary>For callers that do not know the document's type.</summary>
    public abstract Task<IEnumerable<StoredDocument<object>>> GetAsync(IReadStore store, IReadOnlyCollection<string> ids, CancellationToken ct);
}

public abstract class ReadModel<TDocument> : ReadModel
{
    public override async Task<IEnumerable<StoredDocument<object>>> GetAsync(IReadStore store, IReadOnlyCollection<string> ids, CancellationToken ct) =>
        (await store.GetAsync(this, ids, ct)).Select(document => new StoredDocument<object>(document.Id, document.Version, document.Position, document.Body!));
}

public sealed class ReadModel<TAggregate, TDocument>(Func<TAggregate, CatalogSnapshot, TDocument> map) : ReadModel<TDocument>
    where TAggregate : Aggregate
    where TDocument : notnull
{
    /// <summary>Our ids sort by creation, so they give "newest first".</summary>
    public Func<TAggregate, string> Position { get; init; } = aggregate => aggregate.Id;

    public override Type AggregateType => typeof(TAggregate);

    public override StoredDocument<object> Project(Aggregate aggregate, CatalogSnapshot catalog) =>
        new(aggregate.Id, aggregate.Version, Position((TAggregate)aggregate), map((TAggregate)aggregate, catalog));
}
