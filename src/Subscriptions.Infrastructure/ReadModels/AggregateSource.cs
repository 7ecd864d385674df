using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Loads the aggregates of one type for projection, without knowing the type at compile time.</summary>
internal abstract class AggregateSource
{
    public static IReadOnlyDictionary<string, AggregateSource> ByName { get; } = ReadModel.All.GroupBy(model => model.AggregateType).ToDictionary(
        models => models.Key.Name, models => (AggregateSource)Activator.CreateInstance(typeof(Of<>).MakeGenericType(models.Key), [models.ToList()])!);

    public abstract IReadOnlyList<ReadModel> Models { get; }

    public abstract Task<IReadOnlyList<Aggregate>> LoadAsync(Session session, IReadOnlyList<string> ids, CancellationToken ct);

    public abstract Task<IReadOnlyList<Aggregate>> ScanAsync(Session session, string afterId, int limit, CancellationToken ct);

    private sealed class Of<T>(IReadOnlyList<ReadModel> models) : AggregateSource
        where T : Aggregate
    {
        public override IReadOnlyList<ReadModel> Models => models;

        public override async Task<IReadOnlyList<Aggregate>> LoadAsync(Session session, IReadOnlyList<string> ids, CancellationToken ct) =>
            await session.Set<T>().Where(row => ids.Contains(row.Id)).ToListAsync(ct);

        public override async Task<IReadOnlyList<Aggregate>> ScanAsync(Session session, string afterId, int limit, CancellationToken ct) =>
            await session.Set<T>().After(afterId).Take(limit).ToListAsync(ct);
    }
}
