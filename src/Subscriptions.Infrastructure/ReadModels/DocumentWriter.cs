using MediatR;
using Microsoft.Extensions.Logging;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Turns outbox rows into documents.</summary>
internal sealed partial class DocumentWriter(
    Session session, ICatalogStore catalogs, IDocumentStore store, OutboxRepository outbox, IOutageDetector outages, IUnitOfWork unitOfWork, IPublisher publisher,
    ILogger<DocumentWriter> log)
{
    public OutboxRepository Outbox => outbox;

    /// <returns>Whether every row was projected.</returns>
    public async Task<bool> ProjectAsync(IReadOnlyList<OutboxRow> rows, CancellationToken ct)
    {
        List<long> done = [];
        foreach (var ofType in rows.GroupBy(row => row.AggregateType))
        {
            if (await TryProjectAsync([.. ofType], ct) is null)
            {
                done.AddRange(ofType.Select(row => row.Id));
                continue;
            }

            // One bad document must not hold up the others, so each is tried alone.
            foreach (var row in ofType)
            {
                if (await TryProjectAsync([row], ct) is not { } error)
                {
                    done.Add(row.Id);
                    continue;
                }

                LogFailure(error, row.AggregateType, row.AggregateId, row.Attempts + 1);
                await unitOfWork.ExecuteAsync(() => FailAsync(row, error), ct);
            }
        }

        await outbox.CompleteAsync(done, ct);
        return done.Count == rows.Count;
    }

    public async Task WriteAsync(AggregateSource source, IReadOnlyList<Aggregate> aggregates, CancellationToken ct)
    {
        // Read after the aggregates, so that it has every version that they name.
        var catalog = await catalogs.GetAsync(ct);
        foreach (var model in source.Models)
            await store.UpsertAsync(model, [.. aggregates.Select(aggregate => model.Project(aggregate, catalog))], ct);
    }

    private async Task<bool> FailAsync(OutboxRow row, Exception error)
    {
        var attempts = row.Attempts + 1;
        await outbox.FailAsync(row.Id, attempts, error.Message, CancellationToken.None);
        if (attempts >= OutboxRepository.MostAttempts)
            await publisher.Publish(new ProjectionAbandoned(row.AggregateType, row.AggregateId));

        return true;
    }

    private async Task<Exception?> TryProjectAsync(IReadOnlyList<OutboxRow> rows, CancellationToken ct)
    {
        try
        {
            var source = AggregateSource.ByName[rows[0].AggregateType];
            List<string> ids = [.. rows.Select(row => row.AggregateId).Distinct()];
            var aggregates = await source.LoadAsync(session, ids, ct);
            await WriteAsync(source, aggregates, ct);

            // What retention or erasure removed from SQL leaves the read store too.
            foreach (var model in source.Models.Where(_ => aggregates.Count < ids.Count))
                await store.DeleteAsync(model, [.. ids.Except(aggregates.Select(aggregate => aggregate.Id))], ct);

            return null;
        }
        catch (Exception error) when (error is not (UnavailableException or OperationCanceledException) && !outages.IsOutage(error))
        {
            return error;
        }
    }

    [LoggerMessage(LogLevel.Error, "Projecting {Type} {Id} failed, attempt {Attempt}.")]
    private partial void LogFailure(Exception error, string type, string id, int attempt);
}
