using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Postgres;
using Subscriptions.Infrastructure.Persistence.Sqlite;
using Subscriptions.Infrastructure.Persistence.SqlServer;

namespace Subscriptions.Architecture.Tests.SqlServer;

/// <summary>Checks the model for what SQL Server refuses and the other engines accept.</summary>
public sealed class ModelTests
{
    private const int MostClusteredKeyBytes = 900;
    private const int MostIndexKeyBytes = 1700;

    private static readonly SqlServerEngine Engine = new("Server=127.0.0.1,1");

    [Fact]
    public void The_migration_script_parses()
    {
        using var db = Engine.CreateContext();
        var script = db.GetService<IMigrator>().GenerateScript();

        Assert.Contains("CREATE TABLE [invoices]", script);
        Assert.Empty(TSql.Errors(script));
    }

    [Fact]
    public void Each_engine_s_migrations_match_the_model()
    {
        using var sqlite = new SqliteEngine(":memory:");
        foreach (var engine in new SqlEngine[] { sqlite, new PostgresEngine("Host=127.0.0.1;Port=1"), Engine })
        {
            using var db = engine.CreateContext();
            Assert.False(db.Database.HasPendingModelChanges(), $"{engine.Name} needs scripts/add-migration.");
        }
    }

    [Fact]
    public void No_delete_cascades_so_there_are_no_multiple_cascade_paths()
    {
        var keys = Tables().SelectMany(table => table.ForeignKeyConstraints).ToList();

        Assert.NotEmpty(keys);
        Assert.Empty(keys.Where(key => key.OnDeleteAction is not (ReferentialAction.Restrict or ReferentialAction.NoAction)).Select(key => key.Name));
    }

    [Fact]
    public void Keys_are_bounded_fit_and_compare_exactly()
    {
        var keys = Tables().SelectMany(table => table.Indexes.Select(index => (index.Name, index.Columns, Most: MostIndexKeyBytes))
            .Append((table.PrimaryKey!.Name, table.PrimaryKey.Columns, MostClusteredKeyBytes)));
        foreach (var (name, columns, most) in keys)
        {
            var text = columns.Where(column => column.StoreType.StartsWith("nvarchar", StringComparison.Ordinal)).ToList();
            Assert.All(text, column => Assert.True(column is { MaxLength: not null, Collation: "Latin1_General_100_BIN2" }, $"{name}: {column.Name} has no length or no exact collation."));

            // Nine bytes cover the widest of the other types in use.
            var bytes = text.Sum(column => 2 * column.MaxLength) + (9 * (columns.Count - text.Count));
            Assert.True(bytes <= most, $"{name} can take {bytes} bytes.");
        }
    }

    [Fact]
    public void A_unique_index_lets_nulls_repeat_as_it_does_on_the_other_engines()
    {
        var nullable = Tables().SelectMany(table => table.Indexes).Where(index => index.IsUnique && index.Columns.Any(column => column.IsNullable)).ToList();

        Assert.NotEmpty(nullable);
        Assert.All(nullable, index => Assert.Contains("IS NOT NULL", index.Filter));
    }

    private static List<ITable> Tables()
    {
        using var db = Engine.CreateContext();
        return [.. db.GetService<IDesignTimeModel>().Model.GetRelationalModel().Tables];
    }
}
