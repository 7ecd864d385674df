using Microsoft.Data.SqlClient;
using MongoDB.Driver;
using Npgsql;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Postgres;
using Subscriptions.Infrastructure.Persistence.SqlServer;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>A data folder and databases of one test's own, removed afterwards.</summary>
internal sealed class TestStores : IAsyncDisposable
{
    private readonly string _name = $"subscriptions_test_{Guid.NewGuid():N}";

    public TestStores(bool? useServers = null)
    {
        Folder = Path.Combine(Path.GetTempPath(), _name);
        if (!(useServers ?? !Servers.PreferEmbedded))
            return;

        SqlServer = Servers.SqlServer is { } sqlServer ? new SqlConnectionStringBuilder(sqlServer) { InitialCatalog = _name }.ToString() : null;
        Postgres = SqlServer is null && Servers.Postgres is { } postgres ? new NpgsqlConnectionStringBuilder(postgres) { Database = _name }.ToString() : null;
        Mongo = Servers.Mongo is { } mongo ? new MongoUrlBuilder(mongo) { DatabaseName = _name }.ToString() : null;
    }

    public string Folder { get; }

    public string? SqlServer { get; }

    public string? Postgres { get; }

    public string? Mongo { get; }

    /// <summary>Empty values override any that the developer's own environment has.</summary>
    public Dictionary<string, string?> Settings() => new()
    {
        ["ConnectionStrings:SqlServer"] = SqlServer ?? "",
        ["ConnectionStrings:Postgres"] = Postgres ?? "",
        ["ConnectionStrings:Mongo"] = Mongo ?? "",
    };

    public async ValueTask DisposeAsync()
    {
        SqlEngine? engine = SqlServer is not null ? new SqlServerEngine(SqlServer) : Postgres is not null ? new PostgresEngine(Postgres) : null;
        if (engine is not null)
        {
            await using var db = engine.CreateContext();
            await db.Database.EnsureDeletedAsync();
        }

        if (Mongo is not null)
        {
            using var client = new MongoClient(Mongo);
            await client.DropDatabaseAsync(_name);
        }

        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
    }
}
