using Subscriptions.Application.Reports;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Numbers come from counters that stay locked until the commit, so a rollback leaves no gap.</summary>
internal sealed class DocumentNumbering(ICounters counters, BusinessZone business)
{
    public async Task NumberAsync(IEnumerable<Aggregate> added, CancellationToken ct)
    {
        var bySeries =
            from aggregate in added.OrderBy(aggregate => aggregate.Id, StringComparer.Ordinal).OfType<INumbered>()
            let series = aggregate.Series()
            group aggregate by (series.Prefix, Day: series.At.DateIn(business.Zone));

        // One order for everyone, so that two transactions cannot wait for each other's counters.
        foreach (var documents in bySeries.OrderBy(series => series.Key.Prefix, StringComparer.Ordinal).ThenBy(series => series.Key.Day))
        {
            var (prefix, day) = documents.Key;
            var sequence = await counters.AddAsync(DocumentNumbers.Series(prefix, day), documents.Count(), ct) - documents.Count();
            foreach (var document in documents)
                document.AssignNumber(day, ++sequence);
        }
    }
}
