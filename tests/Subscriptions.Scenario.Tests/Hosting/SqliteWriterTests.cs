using Microsoft.EntityFrameworkCore;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Sqlite;

namespace Subscriptions.Scenario.Tests.Hosting;

[OwnStores]
public sealed class SqliteWriterTests
{
    [Fact]
    public async Task Waiting_commands_share_a_commit_answer_after_it_and_fail_alone()
    {
        await using var stores = new TestStores(useServers: false);
        using var engine = new SqliteEngine(Path.Combine(Directory.CreateDirectory(stores.Folder).FullName, "test.db"));
        await Schema.MigrateAsync(engine, default);
        using var writer = new SqliteWriter(engine);
        using var gate = new ManualResetEventSlim();

        async Task<Guid> WriteAsync(int n)
        {
            var transaction = await writer.RunAsync(
                async db =>
                {
                    gate.Wait();
                    await db.Database.ExecuteSqlAsync($"INSERT INTO counters (name, total) VALUES ({$"c{n}"}, {n})");
                    return n == 7 ? throw new InvalidOperationException("Refused.") : db.Database.CurrentTransaction!.TransactionId;
                },
                default);

            // Another connection sees it by the time it is answered.
            await using var reader = engine.CreateContext();
            Assert.True(await reader.Set<Counter>().AnyAsync(counter => counter.Total == n));
            return transaction;
        }

        var writes = Enumerable.Range(0, 200).Select(WriteAsync).ToList();
        gate.Set();

        await Assert.ThrowsAsync<InvalidOperationException>(() => writes[7]);
        var commits = await Task.WhenAll(writes.Where((_, n) => n != 7));
        Assert.InRange(commits.Distinct().Count(), 1, commits.Length / 2);
        await using var db = engine.CreateContext();
        Assert.Equal(199, await db.Set<Counter>().CountAsync());
        Assert.Equal(-1, await writer.RunAsync(own => own.Database.SqlQueryRaw<int>("SELECT ef_compare('9.0', '10.0') AS Value").SingleAsync(), default));
        Assert.Equal("2 wal", await writer.RunAsync(own => own.Database.SqlQueryRaw<string>("SELECT synchronous || ' ' || journal_mode AS Value FROM pragma_synchronous, pragma_journal_mode").SingleAsync(), default));
    }
}
