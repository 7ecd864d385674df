using System.Text.RegularExpressions;
using MongoDB.Bson;
using MongoDB.Bson.Serialization;
using MongoDB.Driver;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.ReadModels;

namespace Subscriptions.Scenario.Tests.Reports;

public sealed class ReadModelDocTests
{
    private static readonly string Doc = File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "docs", "read-models.md"));

    [Fact]
    public void The_doc_names_every_collection_field_and_index()
    {
        var rows = Regex.Matches(Doc, @"^\| `(\w+)` \|(.*)\|(.*)\|", RegexOptions.Multiline);

        Assert.Equal(ReadModel.All.Select(model => model.Name), rows.Select(row => row.Groups[1].Value));
        foreach (var (model, row) in ReadModel.All.Zip(rows))
        {
            Assert.Equal(FieldsOf(model.GetType().GenericTypeArguments[1]), Names(row.Groups[2].Value).Prepend("id"));
            Assert.Equal(model.Indexes.Select(index => string.Join('+', index)), Names(row.Groups[3].Value));
        }
    }

    [Fact]
    [OwnStores]
    public async Task The_example_pipelines_run_on_MongoDB()
    {
        Servers.RequireMongo();
        await using var stores = new TestStores(useServers: true);
        await using var api = await Quarter.Start(stores);
        await api.Get("invoices?consistent=true");
        using var client = new MongoClient(stores.Mongo);
        var database = client.GetDatabase(MongoUrl.Create(stores.Mongo).DatabaseName);

        List<string> answers = [];
        foreach (var example in Regex.Matches(Doc, @"from `(\w+)`\s+```json(.*?)```", RegexOptions.Singleline).ToList())
        {
            BsonDocument[] stages = [.. BsonSerializer.Deserialize<BsonArray>(example.Groups[2].Value).Cast<BsonDocument>()];
            var found = await (await database.GetCollection<BsonDocument>(example.Groups[1].Value).AggregateAsync<BsonDocument>(stages)).ToListAsync();
            answers.Add(string.Join(", ", found.Select(row => string.Join(' ', row.Values))));
        }

        Assert.Equal(["offline 34743, sandbox 28364", "DE 1341, IN 2268", "ann 14868, bob 14000, hal 8400"], answers);
    }

    private static IEnumerable<string> Names(string cell) => Regex.Matches(cell, @"`([\w+]+)[^`]*`").Select(name => name.Groups[1].Value);

    private static IEnumerable<string> FieldsOf(Type type)
    {
        var shape = JsonFormat.Stored.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        return shape.ElementType is { } element ? FieldsOf(element) : shape.Properties.SelectMany(property => FieldsOf(property.PropertyType).Prepend(property.Name));
    }
}
