using Microsoft.EntityFrameworkCore;
using Npgsql;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Postgres;

namespace Subscriptions.Scenario.Tests.Performance;

[OwnStores]
public sealed class PostgresBatchTests
{
    [Fact]
    public async Task Waiting_statements_share_a_commit_answer_after_it_and_fail_or_wait_alone()
    {
        Servers.RequirePostgres();
        await using var stores = new TestStores(useServers: true);
        using var engine = new PostgresEngine(stores.Postgres!);
        await Schema.MigrateAsync(engine, default);
        await using var db = engine.CreateContext();

        // Checked only at the commit, after the statement has already given its row.
        await db.Database.ExecuteSqlRawAsync("CREATE TABLE marks (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)");
        async Task<long> WriteAsync(int n, CancellationToken ct = default) =>
            (await engine.Writes.RunAsync<long?>(new("INSERT INTO marks VALUES ({0}) RETURNING txid_current()", [n], row => row.Number(0)), ct)).Single()!.Value;

        Assert.InRange((await Task.WhenAll(Enumerable.Range(0, 200).Select(n => WriteAsync(n)))).Distinct().Count(), 1, 100);

        var (repeated, others) = (WriteAsync(7), Task.WhenAll(Enumerable.Range(200, 50).Select(n => WriteAsync(n))));
        await Assert.ThrowsAsync<PostgresException>(() => repeated);
        await Assert.ThrowsAsync<OperationCanceledException>(() => WriteAsync(-1, new CancellationToken(canceled: true)));
        await others;

        // More writes than there are lanes wait for an open transaction, and the rest get past them.
        await using var holding = await db.Database.BeginTransactionAsync();
        await db.Database.ExecuteSqlRawAsync("INSERT INTO marks SELECT generate_series(250, 259)");
        List<Task<long>> blocked = [];
        for (var n = 250; n < 260; n++)
        {
            blocked.Add(WriteAsync(n));
            await WriteAsync(n + 10);
        }

        Assert.DoesNotContain(blocked, write => write.IsCompleted);
        await holding.RollbackAsync();
        await Task.WhenAll(blocked);
        Assert.Equal(Enumerable.Range(0, 270), await db.Database.SqlQueryRaw<int>("SELECT n FROM marks ORDER BY n").ToListAsync());
    }
}
