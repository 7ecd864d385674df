using MongoDB.Bson;
using MongoDB.Driver;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Customers;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Scenario.Tests.ReadModels;

/// <summary>One contract, run against both adapters.</summary>
[OwnStores]
public sealed class ReadStoreContractTests
{
    private static readonly ReadModel<Customer, Note> Notes = new((_, _) => throw new NotSupportedException()) { Name = "notes", Indexes = [["owner"], ["owner", "at"]] };
    private static readonly Instant Noon = Instant.FromUtc(2027, 1, 1, 12, 0);

    [Theory]
    [InlineData("embedded")]
    [InlineData("mongo")]
    public async Task A_document_comes_back_whole_and_only_a_newer_version_replaces_it(string adapter)
    {
        await using var stores = Stores(adapter);
        var store = await OpenAsync(stores);
        using var closing = (IDisposable)store;
        var note = new Note("a", "Zoë \"$ne\"", Noon, 9_007_199_254_740_993, 3.65m, true, null);

        await Task.WhenAll(Enumerable.Range(1, 8).Select(version => Task.Run(() => store.UpsertAsync(Notes, [Stored(note with { Open = version == 8 }, version)], default))));
        await store.UpsertAsync(Notes, [Stored(note with { Owner = "same version" }, 8), Stored(note with { Id = "A" }, 1)], default);

        Assert.Equal(new StoredDocument<Note>("a", 8, "a", note), Assert.Single(await store.GetAsync(Notes, ["a", "missing"], default)));
        await store.ResetAsync(Notes, default);
        Assert.Empty(await store.GetAsync(Notes, ["a", "A"], default));
    }

    [Theory]
    [InlineData("embedded")]
    [InlineData("mongo")]
    public async Task Filters_are_exact_and_pages_run_from_the_highest_position(string adapter)
    {
        await using var stores = Stores(adapter);
        var store = await OpenAsync(stores);
        using var closing = (IDisposable)store;
        await store.UpsertAsync(Notes, [.. Enumerable.Range(0, 10).Select(n => Stored(new Note($"n{n}", n % 2 == 0 ? "ann" : "Ann", Noon + Duration.FromDays(n), n, 0, n < 3, null), 1))], default);

        async Task<string> Find(int limit, string? before, params Filter[] filters) =>
            string.Join(' ', (await store.FindAsync(Notes, new DocumentQuery(filters, limit, before), default)).Select(document => document.Id));

        Assert.Equal("n8 n6 n4", await Find(3, null, new Filter("owner", "ann")));
        Assert.Equal("n2 n0", await Find(3, "n4", new Filter("owner", "ann")));
        Assert.Equal("n1", await Find(9, null, new Filter("owner", "Ann"), new Filter("open", true)));
        Assert.Equal("n7", await Find(9, null, new Filter("amount", 7L)));
        Assert.Equal("n3 n2", await Find(9, null, new Filter("at", Noon + Duration.FromDays(2), Comparison.AtLeast), new Filter("at", Noon + Duration.FromDays(4), Comparison.Below)));
        Assert.Equal("", await Find(9, null, new Filter("owner", "' OR 1=1 --")));
    }

    [Fact]
    public async Task MongoDB_documents_have_native_dates_and_numbers_and_their_indexes()
    {
        await using var stores = Stores("mongo");
        using var store = (MongoDocumentStore)await OpenAsync(stores);
        await store.UpsertAsync(Notes, [Stored(new Note("a", "2027-01-01T12:00:00Z", Noon, 5, 3.65m, true, null), 1)], default);

        using var client = new MongoClient(stores.Mongo);
        var notes = client.GetDatabase(MongoUrl.Create(stores.Mongo).DatabaseName).GetCollection<BsonDocument>("notes");
        var stored = await notes.Find(new BsonDocument()).SingleAsync();

        Assert.Equal((BsonType.String, BsonType.DateTime, BsonType.Decimal128), (stored["owner"].BsonType, stored["at"].BsonType, stored["credits"].BsonType));
        Assert.True(stored["amount"].IsNumeric);
        Assert.Contains("owner_1_at_1__position_-1", (await (await notes.Indexes.ListAsync()).ToListAsync()).Select(index => index["name"].AsString));
    }

    private static TestStores Stores(string adapter)
    {
        if (adapter == "mongo")
            Servers.RequireMongo();

        return new TestStores(useServers: adapter == "mongo");
    }

    private static async Task<IDocumentStore> OpenAsync(TestStores stores)
    {
        IDocumentStore store = stores.Mongo is { } mongo
            ? new MongoDocumentStore(mongo)
            : new EmbeddedDocumentStore(Path.Combine(Directory.CreateDirectory(stores.Folder).FullName, "read.db"));
        Assert.Null(await store.ReadMarkAsync(default));
        await store.WriteMarkAsync("test", default);
        Assert.Equal("test", await store.ReadMarkAsync(default));
        await store.ResetAsync(Notes, default);
        return store;
    }

    private static StoredDocument<object> Stored(Note note, long version) => new(note.Id, version, note.Id, note);

    private sealed record Note(string Id, string Owner, Instant At, long Amount, decimal Credits, bool Open, string? Nothing);
}
