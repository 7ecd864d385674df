using System.Data;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using NodaTime.Text;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Persistence.Sqlite;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>JSON documents in a SQLite file of their own. It is not synced on each write, because it can be rebuilt.</summary>
internal sealed class EmbeddedDocumentStore(string file) : IDocumentStore, IDisposable
{
    private readonly string _connectionString = SqliteEngine.ConnectionStringOf(file);

    public string Name => "the embedded read store";

    public Task<IReadOnlyList<StoredDocument<T>>> GetAsync<T>(ReadModel<T> model, IReadOnlyCollection<string> ids, CancellationToken ct) =>
        Select<T>($"FROM \"{model.Name}\" WHERE id IN (SELECT value FROM json_each($0))", [JsonSerializer.Serialize(ids)]);

    public Task<IReadOnlyList<StoredDocument<T>>> FindAsync<T>(ReadModel<T> model, DocumentQuery query, CancellationToken ct)
    {
        // Field names come from our own code; values are always parameters.
        List<string> conditions = [.. query.Filters.Select((filter, index) => $"{Field(filter.Field)} {OperatorOf(filter.Comparison)} ${index}")];
        List<object> values = [.. query.Filters.Select(filter => filter.Value is Instant instant ? InstantPattern.General.Format(instant) : filter.Value)];
        if (query.Before is { } before)
        {
            conditions.Add($"position < ${values.Count}");
            values.Add(before);
        }

        return Select<T>($"FROM \"{model.Name}\" WHERE {string.Join(" AND ", conditions.DefaultIfEmpty("1"))} ORDER BY position DESC LIMIT {query.Limit}", values);
    }

    public Task UpsertAsync(ReadModel model, IReadOnlyList<StoredDocument<object>> documents, CancellationToken ct) => Use(connection =>
    {
        Command(connection, "PRAGMA synchronous = NORMAL", []).ExecuteNonQuery();
        using var transaction = connection.BeginTransaction();
        using var upsert = Command(
            connection,
            $"""
            INSERT INTO "{model.Name}" AS d (id, version, position, body) VALUES ($0, $1, $2, $3)
            ON CONFLICT (id) DO UPDATE SET version = excluded.version, position = excluded.position, body = excluded.body WHERE excluded.version > d.version
            """,
            ["", 0, "", ""]);
        foreach (var document in documents)
        {
            object[] values = [document.Id, document.Version, document.Position, JsonSerializer.Serialize(document.Body, JsonFormat.Stored)];
            foreach (var (index, value) in values.Index())
                upsert.Parameters[index].Value = value;

            upsert.ExecuteNonQuery();
        }

        transaction.Commit();
        return true;
    });

    public Task DeleteAsync(ReadModel model, IReadOnlyList<string> ids, CancellationToken ct) =>
        Execute($"DELETE FROM \"{model.Name}\" WHERE id IN (SELECT value FROM json_each($0))", JsonSerializer.Serialize(ids));

    public Task<IReadOnlyList<string>> ListIdsAsync(ReadModel model, string after, int limit, CancellationToken ct) => Use<IReadOnlyList<string>>(connection =>
    {
        using var reader = Command(connection, $"SELECT id FROM \"{model.Name}\" WHERE id > $0 ORDER BY id LIMIT {limit}", [after]).ExecuteReader();
        return [.. reader.Cast<IDataRecord>().Select(row => row.GetString(0))];
    });

    public Task ResetAsync(ReadModel model, CancellationToken ct)
    {
        var indexes = model.Indexes.Prepend([]).Select(fields =>
            $"CREATE INDEX \"{string.Join('_', [model.Name, .. fields, "position"])}\" ON \"{model.Name}\" ({string.Join(", ", [.. fields.Select(Field), "position"])});");
        return Execute($"""
            PRAGMA synchronous = NORMAL;
            BEGIN IMMEDIATE;
            DROP TABLE IF EXISTS "{model.Name}";
            CREATE TABLE "{model.Name}" (id TEXT PRIMARY KEY, version INTEGER NOT NULL, position TEXT NOT NULL, body TEXT NOT NULL);
            {string.Concat(indexes)}
            COMMIT;
            """);
    }

    public Task<string?> ReadMarkAsync(CancellationToken ct) => Use(connection =>
        Command(connection, "SELECT 1 FROM sqlite_schema WHERE name = '_meta'", []).ExecuteScalar() is null
            ? null
            : (string?)Command(connection, "SELECT mark FROM _meta", []).ExecuteScalar());

    public Task WriteMarkAsync(string mark, CancellationToken ct) => Execute(
        "PRAGMA journal_mode = WAL; CREATE TABLE IF NOT EXISTS _meta (id INTEGER PRIMARY KEY, mark TEXT NOT NULL); REPLACE INTO _meta VALUES (1, $0)", mark);

    public void Dispose() => SqliteEngine.CloseConnections(file);

    private static string Field(string name) => $"body ->> '$.{name}'";

    private static string OperatorOf(Comparison comparison) => comparison switch { Comparison.Equal => "=", Comparison.AtLeast => ">=", _ => "<" };

    private Task<IReadOnlyList<StoredDocument<T>>> Select<T>(string from, IReadOnlyList<object> values) => Use<IReadOnlyList<StoredDocument<T>>>(connection =>
    {
        using var reader = Command(connection, $"SELECT id, version, position, body {from}", values).ExecuteReader();
        List<StoredDocument<T>> documents = [];
        while (reader.Read())
            documents.Add(new(reader.GetString(0), reader.GetInt64(1), reader.GetString(2), JsonSerializer.Deserialize<T>(reader.GetString(3), JsonFormat.Stored)!));

        return documents;
    });

    private Task<int> Execute(string sql, params object[] values) => Use(connection => Command(connection, sql, values).ExecuteNonQuery());

    /// <summary>Closing the connection disposes of its commands.</summary>
    private static SqliteCommand Command(SqliteConnection connection, string sql, IReadOnlyList<object> values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"${index}", value);

        return command;
    }

    private Task<T> Use<T>(Func<SqliteConnection, T> work)
    {
        try
        {
            using var connection = new SqliteConnection(_connectionString);
            connection.Open();
            return Task.FromResult(work(connection));
        }
        catch (SqliteException error)
        {
            throw new ReadStoreUnavailableException(Name, error);
        }
    }
}
