using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using Subscriptions.Benchmark.Load;

namespace Subscriptions.Benchmark.Servers;

/// <summary>The baselines: Kestrel with no authentication, and at most one prepared statement on a table of one row for each customer.</summary>
internal static class BareServer
{
    public const string Command = "bare";

    private const string Table = "CREATE TABLE bare (id varchar(64) PRIMARY KEY, used bigint NOT NULL)";
    private const string Consume = "UPDATE bare SET used = used + 1 WHERE id = $1 AND used < 1000000000 RETURNING used";

    /// <param name="database">A SQLite file, or a PostgreSQL connection string.</param>
    public static Task<ServerProcess> StartAsync(string database, int rows) => ServerProcess.StartAsync(typeof(BareServer).Assembly.Location, [Command, database, $"{rows}"], []);

    public static Work Reads(Uri server, int rows) => new(server, () => Work.Get($"/{Shop.AnyCustomer(rows)}", "none"), Shop.Allowed);

    public static Work Writes(Uri server, int rows) => new(server, () => Work.Post($"/{Shop.AnyCustomer(rows)}", "none", ""), Shop.Allowed);

    public static async Task<int> RunAsync(string database, int rows)
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls(ServerProcess.AnyPort);
        var app = builder.Build();

        var fill = $"{Table}; {Cloner.Numbers(0, rows - 1)} INSERT INTO bare SELECT {Cloner.CustomerId}, 0 FROM numbers";
        if (database.EndsWith(".db", StringComparison.Ordinal))
            MapSqlite(app, database, fill);
        else
            MapPostgres(app, database, fill);

        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await app.WaitForShutdownAsync();
        return 0;
    }

    private static void MapSqlite(WebApplication app, string file, string fill)
    {
        var connection = new SqliteConnection($"Data Source={file}");
        connection.Open();
        new SqliteCommand($"PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000; PRAGMA wal_autocheckpoint = 4000; {fill}", connection).ExecuteNonQuery();

        var (update, turn) = (new SqliteCommand(Consume, connection), new SemaphoreSlim(1));
        var parameter = update.Parameters.Add("$1", SqliteType.Text);
        app.MapGet("/{id}", () => new Answer(true, 0));
        app.MapPost("/{id}", async (string id) =>
        {
            await turn.WaitAsync();
            try
            {
                parameter.Value = id;
                return new Answer(true, (long)update.ExecuteScalar()!);
            }
            finally
            {
                turn.Release();
            }
        });
    }

    private static void MapPostgres(WebApplication app, string connectionString, string fill)
    {
        var source = NpgsqlDataSource.Create($"{connectionString};Max Auto Prepare=10;No Reset On Close=true");
        source.CreateCommand($"{fill}; ANALYZE bare").ExecuteNonQuery();

        async Task<Answer> RunAsync(string sql, string id)
        {
            await using var command = source.CreateCommand(sql);
            command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = id });
            return new Answer(true, (long)(await command.ExecuteScalarAsync())!);
        }

        app.MapGet("/{id}", (string id) => RunAsync("SELECT used FROM bare WHERE id = $1", id));
        app.MapPost("/{id}", (string id) => RunAsync(Consume, id));
    }

    /// <summary>Goes out whole, as the service's check does.</summary>
    private sealed record Answer(bool Allowed, long Used) : IResult
    {
        public Task ExecuteAsync(HttpContext http)
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(this, JsonSerializerOptions.Web);
            (http.Response.ContentType, http.Response.ContentLength) = ("application/json; charset=utf-8", json.Length);
            http.Response.BodyWriter.Write(json);
            return Task.CompletedTask;
        }
    }
}
