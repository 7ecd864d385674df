namespace Subscriptions.Infrastructure.Persistence;

/// <summary>One transaction for each command. A deadlock is run again, so contention never reaches the caller.</summary>
internal sealed class ServerTransactions(SqlEngine engine) : ITransactionRunner
{
    public const int MostAttempts = 10;

    public async Task<T> RunAsync<T>(Func<BillingDbContext, Task<T>> work, CancellationToken ct)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await using var db = engine.CreateContext().ForWriting();
                await using var transaction = await db.Database.BeginTransactionAsync(ct);
                var result = await work(db);
                await transaction.CommitAsync(CancellationToken.None);
                return result;
            }
            catch (Exception error) when (attempt < MostAttempts && engine.IsContention(error))
            {
                await Task.Delay(Random.Shared.Next(10 * attempt), ct);
            }
        }
    }
}
