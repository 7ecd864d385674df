using Subscriptions.Infrastructure.Catalog;

namespace Subscriptions.Infrastructure.Entitlements;

/// <summary>The one statement of a check. Each join is by a whole key or its start, so the cost does not grow with the customer's past.</summary>
internal sealed class AccessSql(Func<string, string, string> joinCounters)
{
    // The customer's own row is read only for someone who has no grant, to tell them from someone unknown.
    private const string Select = """
        SELECT stamp.value, CASE WHEN g.customer_id IS NULL THEN (SELECT 1 FROM customers WHERE id = {0}) ELSE 1 END,
            g.subscription_id, g.owner_id, g.time_zone, g.product, g."plan", g.plan_version, g.status, g.started_at, g.usage_since, g.period_end, g.changed_at, g.valid_until,
        """;

    private const string From = $$"""
        FROM (SELECT 1 AS one) AS anchor
        LEFT JOIN settings AS stamp ON stamp.name = '{{CatalogStore.StampSetting}}'
        LEFT JOIN access_grants AS g ON g.customer_id = {0}
        """;

    public static AccessSql Plain { get; } = new((alias, condition) => $"LEFT JOIN usage_counters AS {alias} ON {condition}");

    // OFFSET keeps the planner from turning it back into a plain join.
    public static AccessSql Lateral { get; } = new((alias, condition) => $"LEFT JOIN LATERAL (SELECT * FROM usage_counters AS {alias} WHERE {condition} OFFSET 0) AS {alias} ON true");

    /// <summary>Customer, feature → a row for each grant, with the feature's counter as a limit and as a quota.</summary>
    public string OneFeature { get; } = $"""
        {Select} l.window_start, l.used, q.window_start, q.used {From}
        {joinCounters("l", "l.owner_id = g.owner_id AND l.feature = {1} AND l.pool = ''")}
        {joinCounters("q", "q.owner_id = g.owner_id AND q.feature = {1} AND q.pool = g.subscription_id")}
        """;

    /// <summary>Customer → a row for each grant and counter.</summary>
    public string AllFeatures { get; } = $"{Select} c.window_start, c.used, c.feature, c.pool {From} {joinCounters("c", "c.owner_id = g.owner_id")}";
}
