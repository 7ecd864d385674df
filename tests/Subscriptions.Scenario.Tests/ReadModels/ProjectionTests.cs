using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Hosting;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Scenario.Tests.ReadModels;

public sealed class ProjectionTests
{
    [Fact]
    public async Task Lists_page_newest_first_and_a_rebuild_gives_the_same_documents()
    {
        await using var api = await Service.Start("dining");
        foreach (var id in new[] { "c", "a", "e", "b", "d" })
            await api.AddCustomer(id);

        await api.Buy("a", "premium-180");
        var first = await api.Get("customers?limit=3&consistent=true");
        (await api.Get($"customers?limit=2&cursor={first["nextCursor"]}")).Has(new { data = new[] { new { id = "a" }, new { id = "c" } }, nextCursor = (string?)null });
        Assert.Equal(["d", "b", "e"], first.Data.Select(customer => customer.Id));

        async Task<string[]> Everything() =>
            [.. (await Task.WhenAll(new[] { "customers", "subscriptions", "invoices", "payments", "events" }.Select(api.List))).SelectMany(list => list).Select(item => item.Text)];
        var before = await Everything();
        await api.Services.GetRequiredService<Stores>().RebuildAsync((_, _) => { }, default);

        Assert.Equal(before, await Everything());
    }

    [Fact]
    public async Task While_the_read_store_is_down_writes_and_checks_go_on_and_one_that_returns_empty_is_rebuilt()
    {
        var store = new FaultyReadStore();
        await using var api = await Service.Start(new ServiceOptions { Catalog = "dining", Services = store.Install });
        await api.AddCustomer("ann");
        await api.List("customers");

        store.IsDown = true;
        await api.AddCustomer("bob");
        await api.Buy("bob", "premium-180");
        (await api.Consume("bob", "members")).Has(new { limit = 20 });
        (await api.TryGet("subscriptions")).Failed(503, "read_store_unavailable");
        (await api.TryGet("subscriptions?consistent=true")).Failed(503, "read_store_unavailable");
        (await api.Get("/health/ready")).Has(new { status = "degraded" });
        Assert.True((await api.Get("operations/projections")).Has(new { storeAvailable = false }).Long("pending") > 0);

        store.IsDown = false;
        Assert.Equal(2, (await api.List("customers")).Count);

        foreach (var model in ReadModel.All)
            await store.ResetAsync(model, default);

        await store.WriteMarkAsync("", default);
        Assert.Equal(3, (await api.List("subscriptions")).Count);
    }

    [Fact]
    public async Task A_document_that_keeps_failing_holds_up_no_other_and_becomes_a_dead_letter_that_can_be_retried()
    {
        var store = new FaultyReadStore { RefusedId = "bad" };
        await using var api = await Service.Start(new ServiceOptions { Services = store.Install, ExpectsErrors = true });
        await api.AddCustomer("bad");
        await api.AddCustomer("good");

        (await api.TryGet("customers?consistent=true")).Failed(503, "read_store_behind");
        for (var attempt = 1; attempt < OutboxRepository.MostAttempts; attempt++)
            await api.TryGet("customers?consistent=true");

        Assert.Equal("good", Assert.Single(await api.List("customers")).Id);
        (await api.Get("operations/projections")).Has(new { deadLetters = new[] { new { type = "Customer", id = "bad", error = "The document is refused." } } });

        store.RefusedId = null;
        await api.Post("operations/projections/retry");
        Assert.Equal(2, (await api.List("customers")).Count);
    }
}
