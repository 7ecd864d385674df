using System.Text.Json;
using Subscriptions.Application.Audit;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Audit;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Infrastructure.Audit;

internal sealed class ReadModelAudit(Session session, IDocumentStore store, OutboxRepository outbox, Rebuilder rebuilder, ICatalogStore catalogs) : IReadModelAudit
{
    public async Task<long> CompareAsync(Action<Finding> report, CancellationToken ct)
    {
        var compared = 0L;
        try
        {
            if (await rebuilder.InspectAsync(ct) != Rebuilder.State.Sound)
            {
                report(new Finding(FindingKind.ReadModel, store.Name, "It is empty, is being rebuilt, or belongs to another database. Run rebuild, or wait for it."));
                return 0;
            }

            foreach (var (source, model) in AggregateSource.ByName.Values.SelectMany(source => source.Models.Select(model => (source, model))))
                compared += await CompareAsync(source, model, report, ct);
        }
        catch (ReadStoreUnavailableException error)
        {
            report(new Finding(FindingKind.ReadModel, store.Name, $"It could not be compared: {error.GetBaseException().Message.Split(". ")[0]}"));
        }

        return compared;
    }

    private async Task<long> CompareAsync(AggregateSource source, ReadModel model, Action<Finding> report, CancellationToken ct)
    {
        var count = 0L;
        for (var after = ""; await source.ScanAsync(session, after, OutboxRepository.BatchSize, ct) is [.., var last] batch; after = last.Id)
        {
            count += batch.Count;
            foreach (var id in await DifferingAsync(model, [.. batch.Select(aggregate => aggregate.Id)], batch, ct))
                await ConfirmAsync(source, model, id, report, ct);
        }

        // And the other way round, for documents that nothing in SQL stands behind.
        for (var after = ""; await store.ListIdsAsync(model, after, OutboxRepository.BatchSize, ct) is [.., var last] ids; after = last)
        {
            foreach (var id in ids.Except((await source.LoadAsync(session, ids, ct)).Select(aggregate => aggregate.Id)))
                await ConfirmAsync(source, model, id, report, ct);
        }

        return count;
    }

    /// <summary>SQL, then the outbox, then the document, then SQL again: a difference that survives that order is not a change in flight.</summary>
    private async Task ConfirmAsync(AggregateSource source, ReadModel model, string id, Action<Finding> report, CancellationToken ct)
    {
        var current = await source.LoadAsync(session, [id], ct);
        if (await outbox.IsWaitingAsync(model.AggregateType.Name, id, ct) || await DifferingAsync(model, [id], current, ct) is [])
            return;

        if ((await source.LoadAsync(session, [id], ct)).Select(aggregate => aggregate.Version).SequenceEqual(current.Select(aggregate => aggregate.Version)))
            report(new Finding(FindingKind.ReadModel, id, current is [] ? $"It is in {model.Name}, and not in SQL. Run rebuild." : $"Its document in {model.Name} is missing, or differs from SQL. Run rebuild."));
    }

    private async Task<List<string>> DifferingAsync(ReadModel model, List<string> ids, IReadOnlyList<Aggregate> aggregates, CancellationToken ct)
    {
        static string Text(StoredDocument<object> document) => JsonSerializer.Serialize(document, JsonFormat.Stored);

        var catalog = await catalogs.GetAsync(ct);
        var expected = aggregates.ToDictionary(aggregate => aggregate.Id, aggregate => Text(model.Project(aggregate, catalog)));
        try
        {
            var stored = (await model.GetAsync(store, ids, ct)).ToDictionary(document => document.Id, Text);
            return ids.FindAll(id => expected.GetValueOrDefault(id) != stored.GetValueOrDefault(id));
        }
        catch (Exception error) when (error is JsonException or InvalidCastException or KeyNotFoundException)
        {
            // A document that cannot even be read spoils its batch, so each is tried alone.
            return ids;
        }
    }
}
