using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Scenario.Tests.Performance;

/// <summary>Guards what the benchmark's figures rest on, by counts that no busy machine can change.</summary>
[OwnStores]
public sealed class HotPathTests
{
    private const string Catalog = """
        {
          "features": [{"key": "orders", "kind": "quota"}],
          "products": [{"key": "app", "name": "App", "plans": [{
            "key": "pro", "name": "Pro", "features": {"orders": 100}, "prices": [{"key": "pro", "amount": 2800, "currency": "USD", "period": "P1M", "graceDays": 3}]}]}]
        }
        """;

    /// <summary>Two that have few rows by rule, and two queues that are read from their head.</summary>
    private static readonly string[] MayBeScanned = ["catalog_entries", "webhook_endpoints", "outbox", "report_facts"];

    [Theory]
    [InlineData(false, 1, 5, 3, 14, 66)]
    [InlineData(true, 1, 2, 2, 14, 66)]
    public async Task Busy_paths_send_few_statements_and_scan_no_table(bool onPostgres, int check, int firstConsume, int consume, int spend, int renewal)
    {
        if (onPostgres)
            Servers.RequirePostgres();

        await using var stores = new TestStores(onPostgres);
        var log = new SqlLog(stores);
        await using var api = await Service.Start(new ServiceOptions { Stores = stores, Catalog = Catalog, Services = log.Install });
        await api.SetCard((await api.AddCustomer("ann")).Id);
        await api.Buy("ann", "pro");
        await api.Grant("ann", 100);
        var app = await api.AsRole("app");
        await app.Check("ann", "orders");
        log.Statements.Clear();

        async Task<int> Count(Func<Task> request)
        {
            // The sandbox's own reads of its clock are no part of a live request, and a key is looked up once in 3 seconds.
            int Sent() => log.Statements.Count(sent => sent.Route is not null && !sent.Sql.Contains("api_keys") && !sent.Arguments.Any(argument => argument.Value is "sandbox-clock"));
            var before = Sent();
            await request();
            return Sent() - before;
        }

        int[] counts =
        [
            await Count(() => app.Check("ann", "orders")),
            await Count(() => app.Consume("ann", "orders")),
            await Count(() => app.Consume("ann", "orders")),
            await Count(() => app.Post("customers/ann/wallet/spends", new { credits = 1 }, "key")),
        ];

        // A run's search for due work costs the same for one renewal as for two.
        var oneRenewal = await Count(() => api.MoveTo("2027-02-01"));
        await api.SetCard((await api.AddCustomer("bob")).Id);
        await api.Buy("bob", "pro");
        var twoRenewals = await Count(() => api.MoveTo("2027-03-01"));
        Assert.Equal(["2027-02-01 2800 paid", "2027-03-01 2800 paid"], await api.Invoices("bob"));

        await using var db = api.Services.GetRequiredService<SqlEngine>().CreateContext();
        await db.Database.OpenConnectionAsync();
        var connection = db.Database.GetDbConnection();
        List<string> scans = [];
        foreach (var sent in log.Statements.ToArray().DistinctBy(sent => sent.Sql))
            scans.AddRange((await connection.ScansOfAsync(sent)).Except(MayBeScanned).Select(table => $"All of {table} is read by {sent.Sql}"));

        Assert.True(scans is [], string.Join('\n', scans));
        Assert.Equal(["invoices"], await connection.ScansOfAsync(new("SELECT i.id FROM invoices AS i WHERE i.total = 1", [], null)));
        Assert.Equal([check, firstConsume, consume, spend, renewal], [.. counts, twoRenewals - oneRenewal]);
    }
}
