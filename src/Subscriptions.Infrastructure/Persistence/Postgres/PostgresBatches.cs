using System.Data.Common;
using System.Diagnostics;
using Npgsql;

namespace Subscriptions.Infrastructure.Persistence.Postgres;

/// <summary>
/// Sends the statements that are waiting in one round trip and one transaction, and answers them after its commit.
/// None waits for company: batches form only while every lane is busy.
/// </summary>
/// <param name="batches">Connections that no transaction competes for, one for each lane.</param>
/// <param name="alone">For statements that cannot stay in their batch.</param>
internal sealed class PostgresBatches(NpgsqlDataSource batches, string alone, int lanes) : IStatementRunner
{
    private const int MostWaiting = 10_000;
    private const int MostPerBatch = 128;

    /// <summary>
    /// A batch does not wait for a row that a slow transaction holds, or every customer would wait with it. And a plan that is
    /// made while a table is small must use its index all the same, because the plan is kept while the table grows.
    /// </summary>
    private const string Preamble = "SELECT set_config('lock_timeout', '100ms', true), set_config('enable_seqscan', 'off', true)";

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    private readonly Lock _gate = new();
    private readonly Queue<Call> _waiting = [];
    private int _busyLanes;
    private int _runningAlone;

    public ValueTask<List<TRow>> RunAsync<TRow>(Statement<TRow> statement, CancellationToken ct)
    {
        var call = new Call<TRow>(statement, ct);
        lock (_gate)
        {
            if (_waiting.Count + _runningAlone >= MostWaiting)
                throw new DatabaseOverloadedException();

            _waiting.Enqueue(call);
            if (_busyLanes < lanes)
            {
                _busyLanes++;
                ThreadPool.UnsafeQueueUserWorkItem(static runner => _ = runner.RunLaneAsync(), this, preferLocal: false);
            }
        }

        return new(call.Answer.Task);
    }

    private static async Task SendAsync(NpgsqlConnection connection, List<Call> calls, bool isBatch)
    {
        await connection.OpenAsync();
        await using var batch = new NpgsqlBatch(connection);
        if (isBatch)
            batch.BatchCommands.Add(new NpgsqlBatchCommand(Preamble));
        calls.ForEach(call => batch.BatchCommands.Add(call.ToCommand()));

        await using var reader = await batch.ExecuteReaderAsync();
        if (isBatch)
            await reader.NextResultAsync();

        foreach (var call in calls)
        {
            await call.ReadAsync(reader);

            // After the last statement, this waits for the commit, and throws if it fails.
            await reader.NextResultAsync();
        }
    }

    private async Task RunLaneAsync()
    {
        while (Take() is [_, ..] batch)
        {
            try
            {
                batch.Sort((one, other) => string.CompareOrdinal(one.LockOrder, other.LockOrder));
                await using (var connection = batches.CreateConnection())
                    await SendAsync(connection, batch, isBatch: true);
                batch.ForEach(call => call.Finish(error: null));
            }
            catch (PostgresException error) when (error.InvariantSeverity == "ERROR")
            {
                // The server has rolled all of it back. Alone, a statement can neither fail nor hold up another.
                batch.ForEach(call => _ = RunAloneAsync(call));
            }
            catch (Exception error)
            {
                batch.ForEach(call => call.Finish(error));
            }
        }
    }

    /// <returns>Nothing once the lane may end.</returns>
    private List<Call> Take()
    {
        List<Call> batch = [];
        lock (_gate)
        {
            while (batch.Count < MostPerBatch && _waiting.TryDequeue(out var call))
            {
                if (call.Token.IsCancellationRequested)
                    call.Finish(new OperationCanceledException(call.Token));
                else if (Stopwatch.GetElapsedTime(call.QueuedAt) > LongestWait)
                    call.Finish(new DatabaseOverloadedException());
                else
                    batch.Add(call);
            }

            _busyLanes -= batch.Count == 0 ? 1 : 0;
        }

        return batch;
    }

    private async Task RunAloneAsync(Call call)
    {
        Interlocked.Increment(ref _runningAlone);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await using (var connection = new NpgsqlConnection(alone))
                    await SendAsync(connection, [call], isBatch: false);
                call.Finish(error: null);
                break;
            }
            catch (Exception error) when (error is not PostgresException lost || !PostgresEngine.IsLostRace(lost) || attempt == ServerTransactions.MostAttempts)
            {
                call.Finish(error);
                break;
            }
            catch (PostgresException)
            {
                // It lost a deadlock, and nothing of it was kept.
            }
        }

        Interlocked.Decrement(ref _runningAlone);
    }

    private abstract class Call(string lockOrder, CancellationToken ct)
    {
        public string LockOrder => lockOrder;

        public CancellationToken Token => ct;

        public long QueuedAt { get; } = Stopwatch.GetTimestamp();

        public abstract NpgsqlBatchCommand ToCommand();

        public abstract ValueTask ReadAsync(DbDataReader reader);

        public abstract void Finish(Exception? error);
    }

    private sealed class Call<TRow>(Statement<TRow> statement, CancellationToken ct) : Call(statement.LockOrder, ct)
    {
        private List<TRow> _rows = [];

        public TaskCompletionSource<List<TRow>> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override NpgsqlBatchCommand ToCommand()
        {
            var command = new NpgsqlBatchCommand(statement.NumberedSql);
            foreach (var argument in statement.Arguments)
                command.Parameters.Add(new NpgsqlParameter { Value = argument });
            return command;
        }

        public override async ValueTask ReadAsync(DbDataReader reader) => _rows = await ReaderRow.ReadAllAsync(reader, statement.Read);

        public override void Finish(Exception? error)
        {
            if (error is null)
                Answer.SetResult(_rows);
            else
                Answer.SetException(error);
        }
    }
}
