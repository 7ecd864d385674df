using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.ReadModels;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Commits a change together with its history, its document numbers and its outbox rows.</summary>
internal sealed class UnitOfWork(
    Session session, ITransactionRunner transactions, UnitOfWorkCache cache, EventDispatcher events, DocumentNumbering numbering, OutboxSignal signal, TimeProvider time)
    : IUnitOfWork
{
    private const int MostEventRounds = 1000;

    private static readonly HashSet<Type> Projected = [.. ReadModel.All.Select(model => model.AggregateType)];

    private readonly HashSet<Aggregate> _inOutbox = [];

    public async Task<T> ExecuteAsync<T>(Func<Task<T>> work, CancellationToken ct)
    {
        if (session.Transaction is not null)
            return await FinishAsync(work);

        var result = await transactions.RunAsync(
            async db =>
            {
                session.Transaction = db;
                _inOutbox.Clear();
                cache.Clear();
                try
                {
                    return await FinishAsync(work);
                }
                finally
                {
                    session.Transaction = null;
                    cache.Clear();
                }
            },
            ct);
        if (_inOutbox.Count > 0)
            signal.Ring();

        return result;
    }

    public async Task SaveChangesAsync(CancellationToken ct)
    {
        var db = session.Writing;
        for (var round = 0; Aggregate.TakeEvents(session.Tracked<Aggregate>()) is [_, ..] raised; round++)
        {
            if (round == MostEventRounds)
                throw new InvalidOperationException($"Event handlers keep raising events, last {raised[0].GetType().Name}.");

            foreach (var domainEvent in raised)
                await events.DispatchAsync(domainEvent, ct);
        }

        db.ChangeTracker.DetectChanges();
        if (!db.ChangeTracker.HasChanges())
            return;

        var changed = db.ChangeTracker.Entries<Aggregate>().Where(entry => entry.State is EntityState.Added or EntityState.Modified).ToList();
        await numbering.NumberAsync(changed.Where(entry => entry.State == EntityState.Added).Select(entry => entry.Entity), ct);

        var now = time.Now();
        foreach (var entry in changed)
        {
            var aggregate = entry.Entity;
            entry.Property(e => e.Version).CurrentValue++;
            if (Projected.Contains(aggregate.GetType()) && _inOutbox.Add(aggregate))
                db.Add(OutboxRow.For(aggregate.GetType(), aggregate.Id, now));
        }

        await db.SaveChangesAsync(ct);
    }

    private async Task<T> FinishAsync<T>(Func<Task<T>> work)
    {
        var result = await work();
        await SaveChangesAsync(CancellationToken.None);
        return result;
    }
}
