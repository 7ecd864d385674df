using Npgsql;
using Subscriptions.Benchmark.Load;
using Subscriptions.Benchmark.Servers;

namespace Subscriptions.Benchmark.Parts;

internal static class Throughput
{
    public static async Task OnSqliteAsync(Bench bench)
    {
        using var shop = await Shop.OpenAsync(bench, bench.Customers);
        using var bare = await BareServer.StartAsync(Path.Combine(bench.NewFolder(), "bare.db"), bench.Customers);

        // Writes go first, so that checks have counters to read.
        var writes = await Rounds.CompareAsync(bench.Round, BareServer.Writes(bare.Address, bench.Customers), shop.Consume, shop.ConsumeAmong(1), shop.Spend);
        var reads = await Rounds.CompareAsync(bench.Round, BareServer.Reads(bare.Address, bench.Customers), shop.Check);

        bench.Scores.AtLeast("Check, SQLite", Rate(reads[1]), Rate(reads[0]), 0.5);
        bench.Scores.AtMost("Check, SQLite: p99", Figure.Time(reads[1].P99), Figure.Time(reads[0].P99), 4);
        bench.Scores.AtLeast("Consume, SQLite", Rate(writes[1]), Rate(writes[0]), 1);
        bench.Scores.AtLeast("Consume on one customer, SQLite", Rate(writes[2]), Rate(writes[1]), 0.5);
        bench.Scores.AtLeast("Spend with an idempotency key, SQLite", Rate(writes[3]), Rate(writes[0]), 0.5);
        bench.Scores.Note("Projections catch up after a round at that rate", Figure.Time(writes[3].Backlog));
        bench.Scores.Under("Projection lag at half that rate: p99", Figure.Time(await ProjectionLag.MeasureAsync(shop, writes[3].PerSecond / 2, bench.Round * 5)), 1000);
    }

    public static async Task OnPostgresAsync(Bench bench)
    {
        if (bench.Postgres is null)
        {
            await Console.Error.WriteLineAsync("PostgreSQL is not measured: install it, or name a server with --postgres.");
            return;
        }

        await using var server = NpgsqlDataSource.Create(bench.Postgres);
        var name = $"benchmark_{Guid.NewGuid():N}";
        var database = $"{bench.Postgres};Database={name}";
        try
        {
            using var shop = await Shop.OpenAsync(bench, bench.Customers, database);
            using var bare = await BareServer.StartAsync(database, bench.Customers);
            var writes = await Rounds.CompareAsync(bench.Round, BareServer.Writes(bare.Address, bench.Customers), shop.Consume, shop.ConsumeAmong(1), shop.Spend);
            var reads = await Rounds.CompareAsync(bench.Round, BareServer.Reads(bare.Address, bench.Customers), shop.Check);

            bench.Scores.AtLeast("Check, PostgreSQL", Rate(reads[1]), Rate(reads[0]), 0.6);
            bench.Scores.AtLeast("Consume, PostgreSQL", Rate(writes[1]), Rate(writes[0]), 0.6);
            bench.Scores.AtLeast("Consume on one customer, PostgreSQL", Rate(writes[2]), Rate(writes[1]), 0.5);
            bench.Scores.Note("Spend with an idempotency key, PostgreSQL", Rate(writes[3]));
        }
        finally
        {
            await server.CreateCommand($"DROP DATABASE IF EXISTS {name} WITH (FORCE)").ExecuteNonQueryAsync();
        }
    }

    private static Figure Rate(Sample sample) => Figure.Rate(sample.PerSecond);
}
