using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using SQLitePCL;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Scenario.Tests.Wallets;

/// <summary>Counts the instructions that SQLite runs, which no busy machine can change.</summary>
[OwnStores]
public sealed class SpendCostTests
{
    [Fact]
    public async Task A_spend_costs_the_same_with_100000_old_entries_and_1000_used_up_lots()
    {
        await using var stores = new TestStores(useServers: false);
        var meter = new InstructionMeter();
        await using var api = await Service.Start(new ServiceOptions { Stores = stores, Services = meter.Install });
        await api.Grant((await api.AddCustomer("ann")).Id, 1000);
        await api.Spend("ann", 1);
        await api.Spend("ann", 1);
        var withNone = meter.Latest;

        await api.Execute($"""
            {Numbers(100_000)} INSERT INTO wallet_transactions (id, customer_id, cause, amount, balance_after, spent_by, spend_id, memo, draws, created_at, version)
            SELECT 'old' || n, customer_id, cause, amount, balance_after, spent_by, 'old' || n, memo, draws, created_at, version
            FROM numbers, (SELECT * FROM wallet_transactions ORDER BY id DESC LIMIT 1)
            """);
        await api.Execute($"""
            {Numbers(1000)} INSERT INTO credit_lots (id, customer_id, granted, remaining, is_open, reservations, spending, created_at, version)
            SELECT 'old' || n, customer_id, granted, 0, 0, reservations, spending, created_at, version FROM numbers, (SELECT * FROM credit_lots LIMIT 1)
            """);
        await api.Spend("ann", 1);

        Assert.InRange(withNone, 100, 5000);
        Assert.InRange(meter.Latest, withNone * 0.9, withNone * 1.1);
    }

    private static string Numbers(int count) => $"WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < {count})";

    private sealed class InstructionMeter : RequestTransactions
    {
        public int Latest { get; private set; }

        protected override Task<T> Run<T>(ITransactionRunner real, Func<BillingDbContext, Task<T>> work, CancellationToken ct) => real.RunAsync(
            async db =>
            {
                var (connection, count) = (((SqliteConnection)db.Database.GetDbConnection()).Handle, 0);
                raw.sqlite3_progress_handler(connection, 1, _ => 0 * count++, null);
                var result = await work(db);
                raw.sqlite3_progress_handler(connection, 0, null, null);
                Latest = count;
                return result;
            },
            ct);
    }
}
