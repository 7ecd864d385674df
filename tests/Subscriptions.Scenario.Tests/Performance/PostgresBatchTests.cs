using Microsoft.EntityFrameworkCore;
using Npgsql;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Postgres;

namespace Subscriptions.Scenario.Tests.Performance;

[OwnStores]
public sealed class PostgresBatchTests
{
    [Fact]
    public async Task Waiting_statements_share_a_commit_answer_after_it_and_fail_alone()
    {
        Servers.RequirePostgres();
        await using var stores = new TestStores(useServers: true);
        var engine = new PostgresEngine(stores.Postgres!);
        await Schema.MigrateAsync(engine, default);
        await using var db = engine.CreateContext();

        // Checked only at the commit, after the statement has already given its row.
        await db.Database.ExecuteSqlRawAsync("CREATE TABLE marks (n int UNIQUE DEFERRABLE INITIALLY DEFERRED); INSERT INTO marks VALUES (7)");
        var batches = new PostgresBatches(stores.Postgres!, lanes: 1);
        async Task<long> WriteAsync(int n) => (await batches.RunAsync<long?>(new("INSERT INTO marks VALUES ({0}) RETURNING txid_current()", [n], row => row.Number(0)))).Single()!.Value;

        // The lock holds the first statement, so that the rest gather behind it.
        await using var holding = await db.Database.BeginTransactionAsync();
        await db.Database.ExecuteSqlRawAsync("LOCK TABLE marks");
        var writes = Enumerable.Range(0, 400).Select(WriteAsync).ToList();
        await holding.CommitAsync();

        await Assert.ThrowsAsync<PostgresException>(() => writes[7]);
        var commits = await Task.WhenAll(writes.Where((_, n) => n != 7));
        Assert.InRange(commits.Distinct().Count(), 1, commits.Length / 2);
        Assert.Equal(Enumerable.Range(0, 400), await db.Database.SqlQueryRaw<int>("SELECT n FROM marks ORDER BY n").ToListAsync());
    }
}
