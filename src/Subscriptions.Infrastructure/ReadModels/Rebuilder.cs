using System.Globalization;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Builds the read store afresh from SQL. Writes may go on meanwhile, because the newer version always wins.</summary>
internal sealed class Rebuilder(Session session, SettingStore settings, IDocumentStore store, DocumentWriter writer, TimeProvider time)
{
    public const string DatabaseIdSetting = "database-id";

    /// <summary>Raise it when a document or an index changes: the next start then rebuilds.</summary>
    private const int DocumentFormat = 1;

    /// <summary>A rebuild that has been silent for this long has died.</summary>
    private static readonly Duration LongestSilence = Duration.FromSeconds(60);

    public enum State
    {
        Sound,
        BeingRebuilt,
        NeedsRebuild,
    }

    /// <summary>The mark names the database that the store was built from, the format, and the last sign of life of a rebuild.</summary>
    public async Task<State> InspectAsync(CancellationToken ct)
    {
        if ((await store.ReadMarkAsync(ct))?.Split(' ') is not [var database, var format, .. var heartbeat]
            || database != await settings.ReadAsync(DatabaseIdSetting, ct) || Number(format) < DocumentFormat)
        {
            return State.NeedsRebuild;
        }

        if (heartbeat is not [var seconds])
            return State.Sound;

        return time.Now() - Instant.FromUnixTimeSeconds(Number(seconds)) < LongestSilence ? State.BeingRebuilt : State.NeedsRebuild;
    }

    /// <param name="progress">Told a collection's name and how many of its documents are done.</param>
    public async Task RebuildAsync(Action<string, long>? progress, CancellationToken ct)
    {
        var mark = $"{await settings.ReadAsync(DatabaseIdSetting, ct)} {DocumentFormat}";
        Task BeatAsync() => store.WriteMarkAsync($"{mark} {time.Now().ToUnixTimeSeconds()}", ct);

        await BeatAsync();
        foreach (var model in AggregateSource.ByName.Values.SelectMany(source => source.Models))
            await store.ResetAsync(model, ct);

        foreach (var source in AggregateSource.ByName.Values)
        {
            var (after, count) = ("", 0L);
            while (await source.ScanAsync(session, after, OutboxRepository.BatchSize, ct) is [.., var last] batch)
            {
                await writer.WriteAsync(source, batch, ct);
                (after, count) = (last.Id, count + batch.Count);
                progress?.Invoke(source.Models[0].Name, count);
                await BeatAsync();
            }
        }

        await store.WriteMarkAsync(mark, ct);
    }

    private static long Number(string text) => long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
