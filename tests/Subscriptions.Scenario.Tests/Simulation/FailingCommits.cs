using Microsoft.Data.Sqlite;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>Fails a transaction now and then: half are rolled back, and half are committed but not confirmed.</summary>
internal sealed class FailingCommits(Random dice) : RequestTransactions
{
    private const int DiskError = 10;

    public bool IsCalm { get; set; } = true;

    public int Failures { get; private set; }

    protected override async Task<T> Run<T>(ITransactionRunner real, Func<BillingDbContext, Task<T>> work, CancellationToken ct)
    {
        var luck = IsCalm ? 2 : dice.Next(60);
        var result = await real.RunAsync(async db => await work(db) is var done && luck == 0 ? throw Failure() : done, ct);
        return luck == 1 ? throw Failure() : result;
    }

    private SqliteException Failure()
    {
        Failures++;
        return new SqliteException("The disk failed.", DiskError);
    }
}
