using System.Globalization;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Adds waiting facts to their day's and month's sums. Taking and adding are one transaction, so each counts once.</summary>
internal sealed class FoldFacts(IPendingFacts queue, IRepository<ReportBucket> buckets, IUnitOfWork unitOfWork, IChangeSet changes, BusinessZone business) : IProjectionFeed
{
    public static string DayOf(LocalDate date) => date.ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);

    public static string MonthOf(LocalDate date) => DayOf(date)[..7];

    public async Task FeedAsync(CancellationToken ct)
    {
        var lastId = await queue.LastIdAsync(ct);
        while (await queue.AnyAsync(lastId, ct))
            await unitOfWork.ExecuteAsync(() => FoldBatchAsync(lastId), ct);
    }

    private async Task<bool> FoldBatchAsync(long lastId)
    {
        var facts = await queue.TakeAsync(lastId, CancellationToken.None);
        var byBucket =
            from fact in facts
            let date = fact.At.DateIn(business.Zone)
            from period in new[] { DayOf(date), MonthOf(date) }
            group fact by (Scope: fact.Currency?.Code ?? ReportBucket.NoCurrency, Period: period);
        foreach (var same in byBucket)
        {
            var bucket = await buckets.FindAsync(ReportBucket.IdOf(same.Key.Scope, same.Key.Period), CancellationToken.None);
            if (bucket is null)
                changes.Add(bucket = ReportBucket.Open(same.Key.Scope, same.Key.Period));

            bucket.Add(same);
        }

        return true;
    }
}
