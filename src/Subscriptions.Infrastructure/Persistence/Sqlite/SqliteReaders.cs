using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

/// <summary>
/// Connections that stay open, with their statements prepared. They use SQLite's own interface, because ADO.NET's doubles
/// the cost of a short read. A read holds its thread, so there are no more connections than threads.
/// </summary>
internal sealed class SqliteReaders(string file) : IStatementRunner, IDisposable
{
    private readonly ConcurrentBag<Connection> _idle = [];

    public ValueTask<List<TRow>> RunAsync<TRow>(Statement<TRow> statement, CancellationToken ct)
    {
        var connection = _idle.TryTake(out var idle) ? idle : new Connection();
        try
        {
            var rows = connection.Read(file, statement);
            _idle.Add(connection);
            return new(rows);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        while (_idle.TryTake(out var connection))
            connection.Dispose();
    }

    private sealed class Connection : IRow, IDisposable
    {
        // The texts are constants, and long enough for hashing them to show.
        private readonly Dictionary<string, sqlite3_stmt> _prepared = new(ReferenceEqualityComparer.Instance);
        private sqlite3? _db;
        private sqlite3_stmt? _running;

        public List<TRow> Read<TRow>(string file, Statement<TRow> statement)
        {
            if (_db is null)
            {
                Check(raw.sqlite3_open_v2(file, out _db, raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX, null));
                Check(raw.sqlite3_exec(_db, "PRAGMA busy_timeout = 10000; PRAGMA query_only = ON; PRAGMA cache_size = -16000"));
            }

            if (!_prepared.TryGetValue(statement.Sql, out _running))
            {
                Check(raw.sqlite3_prepare_v2(_db, Statement<TRow>.Number(statement.Sql, statement.Arguments.Length, '?'), out _running));
                _prepared.Add(statement.Sql, _running);
            }

            for (var i = 0; i < statement.Arguments.Length; i++)
                Check(statement.Arguments[i] is string text ? raw.sqlite3_bind_text(_running, i + 1, text) : raw.sqlite3_bind_int64(_running, i + 1, (long)statement.Arguments[i]));

            List<TRow> rows = [];
            while (Check(raw.sqlite3_step(_running)) == raw.SQLITE_ROW)
                rows.Add(statement.Read(this));
            Check(raw.sqlite3_reset(_running));
            return rows;
        }

        public string? Text(int column) => raw.sqlite3_column_text(_running, column).utf8_to_string();

        // Null reads as zero, so only a zero needs a second look.
        public long? Number(int column) =>
            raw.sqlite3_column_int64(_running, column) is var number && (number != 0 || raw.sqlite3_column_type(_running, column) != raw.SQLITE_NULL) ? number : null;

        public Instant? Instant(int column) => Number(column) is { } milliseconds ? NodaTime.Instant.FromUnixTimeMilliseconds(milliseconds) : null;

        public void Dispose()
        {
            foreach (var statement in _prepared.Values)
                statement.Dispose();
            _db?.Dispose();
        }

        private int Check(int result)
        {
            SqliteException.ThrowExceptionForRC(result, _db);
            return result;
        }
    }
}
