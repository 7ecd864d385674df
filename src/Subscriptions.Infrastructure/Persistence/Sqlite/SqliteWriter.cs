using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

/// <summary>
/// SQLite's one writer. It runs the commands that are waiting in one transaction, each under a savepoint, and answers them
/// all after the commit. So they share one disk sync, and none hears of a change that could still be lost.
/// </summary>
internal sealed class SqliteWriter : ITransactionRunner, IDisposable
{
    private const int MostWaiting = 10_000;
    private const int MostPerCommit = 256;
    private const string Savepoint = "command";

    /// <summary>Keeps the first command of a batch from waiting long for the others.</summary>
    private static readonly TimeSpan LongestBatch = TimeSpan.FromMilliseconds(25);

    private readonly BlockingCollection<Command> _waiting = new(MostWaiting);
    private readonly SqlEngine _engine;
    private readonly Thread _thread;
    private BillingDbContext? _db;

    public SqliteWriter(SqlEngine engine)
    {
        _engine = engine;

        // A thread of its own, because SQLite blocks while it syncs.
        _thread = new Thread(Run) { IsBackground = true, Name = "SQLite writer" };
        _thread.UnsafeStart();
    }

    public async Task<T> RunAsync<T>(Func<BillingDbContext, Task<T>> work, CancellationToken ct)
    {
        var command = new Command(async db => await work(db), ExecutionContext.Capture(), ct);
        if (_waiting.IsAddingCompleted || !_waiting.TryAdd(command))
            throw new DatabaseOverloadedException();

        return (T)(await command.Answer.Task)!;
    }

    public void Dispose()
    {
        _waiting.CompleteAdding();
        _thread.Join();
        Disconnect();
    }

    private void Run()
    {
        foreach (var first in _waiting.GetConsumingEnumerable())
        {
            List<Command> batch = [first];
            try
            {
                Commit(batch);
                batch.ForEach(command => command.Finish());
            }
            catch (Exception error)
            {
                // Even a refusal may have rested on a change that is now lost, so the whole batch fails.
                Disconnect();
                batch.ForEach(command => command.Answer.SetException(error));
            }
        }
    }

    private void Commit(List<Command> batch)
    {
        var db = _db ?? Connect();
        var started = Stopwatch.GetTimestamp();
        using var transaction = db.Database.BeginTransaction();
        RunUnderSavepoint(batch[0], db, transaction);
        while (batch.Count < MostPerCommit && Stopwatch.GetElapsedTime(started) < LongestBatch && _waiting.TryTake(out var next))
        {
            batch.Add(next);
            RunUnderSavepoint(next, db, transaction);
        }

        transaction.Commit();
    }

    private static void RunUnderSavepoint(Command command, BillingDbContext db, IDbContextTransaction transaction)
    {
        transaction.CreateSavepoint(Savepoint);
        if (!command.TryRun(db))
            transaction.RollbackToSavepoint(Savepoint);

        transaction.ReleaseSavepoint(Savepoint);
        db.ChangeTracker.Clear();
    }

    private BillingDbContext Connect()
    {
        _db = _engine.CreateLastingContext().ForWriting();
        _db.Database.OpenConnection();
        _db.Database.ExecuteSqlRaw("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000; PRAGMA temp_store = MEMORY; PRAGMA wal_autocheckpoint = 4000");
        return _db;
    }

    private void Disconnect()
    {
        _db?.Database.CloseConnection();
        _db?.Dispose();
        _db = null;
    }

    private sealed class Command(Func<BillingDbContext, Task<object?>> work, ExecutionContext? context, CancellationToken ct)
    {
        private object? _result;
        private Exception? _error;

        public TaskCompletionSource<object?> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool TryRun(BillingDbContext db)
        {
            try
            {
                ct.ThrowIfCancellationRequested();

                // The caller's context carries its trace.
                if (context is null)
                    Run(db);
                else
                    ExecutionContext.Run(context, _ => Run(db), null);
            }
            catch (Exception error)
            {
                _error = error;
            }

            return _error is null;
        }

        public void Finish()
        {
            if (_error is null)
                Answer.SetResult(_result);
            else
                Answer.SetException(_error);
        }

        private void Run(BillingDbContext db) => _result = work(db).GetAwaiter().GetResult();
    }
}
