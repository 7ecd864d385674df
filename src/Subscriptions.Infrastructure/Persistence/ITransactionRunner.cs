using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence;

internal interface ITransactionRunner
{
    /// <summary>Runs the work on a context in a transaction, and returns once that is committed.</summary>
    Task<T> RunAsync<T>(Func<BillingDbContext, Task<T>> work, CancellationToken ct);
}

internal static class WritingContexts
{
    /// <summary>The unit of work looks for changes once per save, and a failed save ends the whole command anyway.</summary>
    public static BillingDbContext ForWriting(this BillingDbContext db)
    {
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.TrackAll;
        db.ChangeTracker.AutoDetectChangesEnabled = false;
        db.Database.AutoSavepointsEnabled = false;
        return db;
    }
}
