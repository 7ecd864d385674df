using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Commits a change together with its history, its document numbers and its outbox rows.</summary>
internal sealed class UnitOfWork(
    Session session, ITransactionRunner transactions, UnitOfWorkCache cache, EventDispatcher events, DocumentNumbering numbering, Outgoing outgoing, OutboxSignal signal)
    : IUnitOfWork
{
    private const int MostEventRounds = 1000;

    public async Task<T> ExecuteAsync<T>(Func<Task<T>> work, CancellationToken ct)
    {
        if (session.Transaction is not null)
            return await FinishAsync(work);

        var result = await transactions.RunAsync(
            async db =>
            {
                session.Transaction = db;
                outgoing.Clear();
                cache.Clear();
                try
                {
                    var done = await FinishAsync(work);
                    await outgoing.WriteAsync();
                    return done;
                }
                finally
                {
                    session.Transaction = null;
                    cache.Clear();
                }
            },
            ct);

        if (outgoing.HasChanges)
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

        foreach (var entry in changed)
        {
            entry.Property(nameof(Aggregate.Version)).CurrentValue = entry.Entity.Version + 1;
            outgoing.Add(entry.Entity.GetType(), entry.Entity.Id);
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
