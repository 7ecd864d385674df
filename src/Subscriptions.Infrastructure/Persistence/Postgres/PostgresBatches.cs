using System.Data.Common;
using Npgsql;

namespace Subscriptions.Infrastructure.Persistence.Postgres;

/// <summary>
/// Sends the statements that are waiting in one round trip and one transaction, and answers them after its commit.
/// None waits for company: batches form only while every lane is busy.
/// </summary>
internal sealed class PostgresBatches(string connectionString, int lanes) : IStatementRunner
{
    private const int MostWaiting = 10_000;
    private const int MostPerBatch = 128;

    private readonly Lock _gate = new();
    private readonly Queue<Call> _waiting = [];
    private int _busyLanes;

    public ValueTask<List<TRow>> RunAsync<TRow>(Statement<TRow> statement, string lockOrder = "")
    {
        var call = new Call<TRow>(statement, lockOrder);
        lock (_gate)
        {
            if (_waiting.Count == MostWaiting)
                throw new DatabaseOverloadedException();

            _waiting.Enqueue(call);
            if (_busyLanes < lanes)
            {
                _busyLanes++;
                ThreadPool.UnsafeQueueUserWorkItem(static batches => _ = batches.RunLaneAsync(), this, preferLocal: false);
            }
        }

        return new(call.Answer.Task);
    }

    private async Task RunLaneAsync()
    {
        while (Take() is { } batch)
        {
            batch.Sort((one, other) => string.CompareOrdinal(one.LockOrder, other.LockOrder));
            await AnswerAsync(batch, attempt: 1);
        }
    }

    private List<Call>? Take()
    {
        lock (_gate)
        {
            if (_waiting.Count == 0)
            {
                _busyLanes--;
                return null;
            }

            List<Call> batch = [];
            while (batch.Count < MostPerBatch && _waiting.TryDequeue(out var call))
                batch.Add(call);
            return batch;
        }
    }

    private async Task AnswerAsync(List<Call> batch, int attempt)
    {
        try
        {
            await SendAsync(batch);
            batch.ForEach(call => call.Finish(error: null));
        }
        catch (PostgresException error) when (error.InvariantSeverity == "ERROR" && (batch.Count > 1 || (PostgresEngine.IsLostRace(error) && attempt < ServerTransactions.MostAttempts)))
        {
            // The server has rolled all of it back. Alone, a statement can fail no other.
            foreach (var call in batch)
                await AnswerAsync([call], attempt + 1);
        }
        catch (Exception error)
        {
            batch.ForEach(call => call.Finish(error));
        }
    }

    private async Task SendAsync(List<Call> calls)
    {
        await using var connection = new NpgsqlConnection(connectionString);
        await connection.OpenAsync();
        await using var batch = new NpgsqlBatch(connection);
        calls.ForEach(call => batch.BatchCommands.Add(call.ToCommand()));

        await using var reader = await batch.ExecuteReaderAsync();
        foreach (var call in calls)
        {
            await call.ReadAsync(reader);

            // After the last statement, this waits for the commit, and throws if it fails.
            await reader.NextResultAsync();
        }
    }

    private abstract class Call(string lockOrder)
    {
        public string LockOrder => lockOrder;

        public abstract NpgsqlBatchCommand ToCommand();

        public abstract ValueTask ReadAsync(DbDataReader reader);

        public abstract void Finish(Exception? error);
    }

    private sealed class Call<TRow>(Statement<TRow> statement, string lockOrder) : Call(lockOrder)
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
