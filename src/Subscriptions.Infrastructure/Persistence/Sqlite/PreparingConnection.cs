using System.Data;
using Microsoft.Data.Sqlite;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

/// <summary>Prepares each statement once. EF makes a new command every time, and SQLite takes longer to prepare one than to run it.</summary>
internal sealed class PreparingConnection(string connectionString) : SqliteConnection(connectionString)
{
    private const int MostPrepared = 500;

    private readonly Dictionary<string, SqliteCommand> _prepared = [];

    public override SqliteCommand CreateCommand() => new Borrower(this) { Connection = this, Transaction = Transaction };

    public override void Close()
    {
        base.Close();
        Forget();
    }

    /// <summary>The connection's own command for this text. Its reader must be closed before it is asked for again.</summary>
    private SqliteCommand Prepared(string sql)
    {
        if (!_prepared.TryGetValue(sql, out var command))
        {
            if (_prepared.Count == MostPrepared)
                Forget();

            command = _prepared[sql] = base.CreateCommand();
            command.CommandText = sql;
        }

        command.Transaction = Transaction;
        return command;
    }

    private void Forget()
    {
        foreach (var command in _prepared.Values)
            command.Dispose();
        _prepared.Clear();
    }

    private sealed class Borrower(PreparingConnection connection) : SqliteCommand
    {
        // Every way to execute a command ends here.
        public override SqliteDataReader ExecuteReader(CommandBehavior behavior)
        {
            var prepared = connection.Prepared(CommandText);
            prepared.Parameters.Clear();
            for (var i = 0; i < Parameters.Count; i++)
                prepared.Parameters.Add(Parameters[i]);

            try
            {
                return prepared.ExecuteReader(behavior);
            }
            catch
            {
                // A command that failed part of the way may be left in any state.
                connection._prepared.Remove(CommandText);
                prepared.Dispose();
                throw;
            }
        }
    }
}
