using Subscriptions.Application.Entitlements;
using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Reports;

/// <summary>One customer's use of their limits and quotas, with what their members used of them.</summary>
public sealed record CustomerUsageQuery : ReportQuery, IQuery<UsageReport>
{
    public required string Id { get; init; }
}

/// <param name="UnusedFeatures">Counted features that the customer has now, and consumed none of in the range.</param>
public sealed record UsageReport(
    string CustomerId, LocalDate From, LocalDate To, IReadOnlyList<FeatureUsage> Features, IReadOnlyList<string> UnusedFeatures, IReadOnlyList<UsageRow> History) : ITable<UsageRow>
{
    public IReadOnlyList<UsageRow> Rows() => History;
}

/// <param name="ShareUsed">What is used now, over the limit. Null when unlimited.</param>
/// <param name="PeakDays">The three days on which most was consumed.</param>
public sealed record FeatureUsage(string Feature, long? Limit, long Used, decimal? ShareUsed, long Consumed, string? PeakMonth, IReadOnlyList<UsageRow> PeakDays);

/// <param name="Peak">The most that the counter stood at after a consume that day.</param>
public sealed record UsageRow(LocalDate Date, string Feature, long Consumed, long Peak);

internal sealed class CustomerUsageValidator : ReportQueryValidator<CustomerUsageQuery>;

internal sealed class CustomerUsageHandler(AccessReader access, IUsageHistoryReader history, FigureReader figures, Caller caller, Clock clock) : IRequestHandler<CustomerUsageQuery, UsageReport>
{
    private const int PeakDaysShown = 3;

    public async Task<UsageReport> Handle(CustomerUsageQuery query, CancellationToken ct)
    {
        var (from, to) = figures.RangeOf(query);
        var facts = await access.ReadAsync(caller.Customer(query.Id), feature: null, ct);
        List<UsageRow> days = [.. (await history.ListAsync(facts.CustomerId, from, to, ct)).Select(day => new UsageRow(day.Day, day.Feature, day.Consumed, day.Peak))];

        var features = (
            from feature in facts.Catalog.Current.Features!
            where feature.IsCounted
            let now = facts.Evaluate(feature, clock.Now)
            let own = days.FindAll(day => day.Feature == feature.Key)
            where now.Standing == AccessReason.Ok || own.Count > 0
            select new FeatureUsage(
                feature.Key, now.Limit, now.Used ?? 0, Figures.Rate(now.Used ?? 0, now.Limit ?? 0), own.Sum(day => day.Consumed),
                own.GroupBy(day => FoldFacts.MonthOf(day.Date)).MaxBy(month => month.Sum(day => day.Consumed))?.Key,
                [.. own.OrderByDescending(day => day.Consumed).Take(PeakDaysShown)])).ToList();
        return new UsageReport(facts.CustomerId, from, to, features, [.. features.Where(feature => feature.Consumed == 0).Select(feature => feature.Feature)], days);
    }
}
