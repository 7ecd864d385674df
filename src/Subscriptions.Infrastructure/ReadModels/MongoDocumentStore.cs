using MongoDB.Bson;
using MongoDB.Driver;
using Subscriptions.Application.ReadModels;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Plain documents that reporting tools can read. It needs no transactions, change streams or replica set.</summary>
internal sealed class MongoDocumentStore : IDocumentStore, IDisposable
{
    private const string MarkCollection = "_meta";
    private const string DefaultDatabase = "subscriptions";

    /// <summary>A list should fail in moments, not hang for the driver's half a minute.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly MongoClient _client;
    private readonly IMongoDatabase _database;

    public MongoDocumentStore(string connectionString)
    {
        var url = MongoUrl.Create(connectionString);
        var settings = MongoClientSettings.FromUrl(url);
        if (!connectionString.Contains("serverSelectionTimeout", StringComparison.OrdinalIgnoreCase))
            settings.ServerSelectionTimeout = Patience;
        if (settings.SocketTimeout == TimeSpan.Zero)
            settings.SocketTimeout = TimeSpan.FromSeconds(30);

        _client = new MongoClient(settings);
        _database = _client.GetDatabase(url.DatabaseName ?? DefaultDatabase);
    }

    public string Name => "MongoDB";

    public Task<IReadOnlyList<StoredDocument<T>>> GetAsync<T>(ReadModel<T> model, IReadOnlyCollection<string> ids, CancellationToken ct) =>
        ReadAsync<T>(Collection(model.Name).Find(new BsonDocument("_id", new BsonDocument("$in", new BsonArray(ids)))), ct);

    public Task<IReadOnlyList<StoredDocument<T>>> FindAsync<T>(ReadModel<T> model, DocumentQuery query, CancellationToken ct)
    {
        // Each value sits under an operator, so text can never be taken for one.
        var filter = new BsonDocument();
        foreach (var field in query.Filters.Concat(query.Before is { } before ? [new Filter(BsonMapping.Position, before, Comparison.Below)] : []).GroupBy(f => f.Field))
            filter[field.Key] = new BsonDocument(field.Select(f => new BsonElement(OperatorOf(f.Comparison), BsonMapping.ValueOf(f.Value))));

        return ReadAsync<T>(Collection(model.Name).Find(filter).Sort(new BsonDocument(BsonMapping.Position, -1)).Limit(query.Limit), ct);
    }

    public Task UpsertAsync(ReadModel model, IReadOnlyList<StoredDocument<object>> documents, CancellationToken ct) => UseAsync(async () =>
    {
        var writes = documents.Select(document => new ReplaceOneModel<BsonDocument>(
            new BsonDocument { ["_id"] = document.Id, [BsonMapping.Version] = new BsonDocument("$lt", document.Version) },
            BsonMapping.ToBson(document))
        { IsUpsert = true }).ToList();

        // A duplicate key means a newer version is there, or that an older one was inserted at the same moment. A second try tells which.
        for (var attempt = 0; attempt < 2 && writes.Count > 0; attempt++)
        {
            try
            {
                await Collection(model.Name).BulkWriteAsync(writes, new BulkWriteOptions { IsOrdered = false }, ct);
                break;
            }
            catch (MongoBulkWriteException error) when (error.WriteConcernError is null && error.WriteErrors.All(write => write.Category == ServerErrorCategory.DuplicateKey))
            {
                writes = [.. error.WriteErrors.Select(write => writes[write.Index])];
            }
        }

        return true;
    });

    public Task DeleteAsync(ReadModel model, IReadOnlyList<string> ids, CancellationToken ct) =>
        UseAsync(() => Collection(model.Name).DeleteManyAsync(new BsonDocument("_id", new BsonDocument("$in", new BsonArray(ids))), ct));

    public Task<IReadOnlyList<string>> ListIdsAsync(ReadModel model, string after, int limit, CancellationToken ct) => UseAsync<IReadOnlyList<string>>(async () =>
    {
        var byId = new BsonDocument("_id", 1);
        var found = await Collection(model.Name).Find(new BsonDocument("_id", new BsonDocument("$gt", after))).Sort(byId).Limit(limit).Project<BsonDocument>(byId).ToListAsync(ct);
        return found.ConvertAll(document => document["_id"].AsString);
    });

    /// <summary>It deletes rather than drops, which keeps the indexes that people added for their own reports.</summary>
    public Task ResetAsync(ReadModel model, CancellationToken ct) => UseAsync(async () =>
    {
        await Collection(model.Name).DeleteManyAsync(new BsonDocument(), ct);
        var indexes = model.Indexes.Prepend([]).Select(fields =>
            new CreateIndexModel<BsonDocument>(new BsonDocument(fields.Select(field => new BsonElement(field, 1))).Add(BsonMapping.Position, -1)));
        return await Collection(model.Name).Indexes.CreateManyAsync(indexes, ct);
    });

    public Task<string?> ReadMarkAsync(CancellationToken ct) =>
        UseAsync(async () => (await Collection(MarkCollection).Find(new BsonDocument("_id", "mark")).FirstOrDefaultAsync(ct))?["mark"].AsString);

    public Task WriteMarkAsync(string mark, CancellationToken ct) => UseAsync(() => Collection(MarkCollection).ReplaceOneAsync(
        new BsonDocument("_id", "mark"), new BsonDocument { ["_id"] = "mark", ["mark"] = mark }, new ReplaceOptions { IsUpsert = true }, ct));

    public void Dispose() => _client.Dispose();

    private static string OperatorOf(Comparison comparison) => comparison switch { Comparison.Equal => "$eq", Comparison.AtLeast => "$gte", _ => "$lt" };

    private IMongoCollection<BsonDocument> Collection(string name) => _database.GetCollection<BsonDocument>(name);

    private Task<IReadOnlyList<StoredDocument<T>>> ReadAsync<T>(IFindFluent<BsonDocument, BsonDocument> find, CancellationToken ct) =>
        UseAsync<IReadOnlyList<StoredDocument<T>>>(async () => (await find.ToListAsync(ct)).ConvertAll(BsonMapping.FromBson<T>));

    /// <summary>A write that the server refuses is that document's fault, and must not pass for an outage.</summary>
    private async Task<T> UseAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (error is TimeoutException or (MongoException and not MongoBulkWriteException))
        {
            throw new ReadStoreUnavailableException(Name, error);
        }
    }
}
