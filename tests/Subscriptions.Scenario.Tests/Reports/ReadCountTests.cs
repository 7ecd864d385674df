using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.ReadModels;
using Subscriptions.Scenario.Tests.Transfers;

namespace Subscriptions.Scenario.Tests.Reports;

public sealed class ReadCountTests
{
    [Fact]
    public async Task Reports_read_as_many_documents_for_300_subscriptions_as_for_3_and_none_is_a_subscription()
    {
        ConcurrentQueue<string> read = [];
        await using var api = await Service.Start(new ServiceOptions
        {
            Catalog = Catalogs.Shop,
            Now = "2027-01-15",
            Services = services => services.AddSingleton<IReadStore>(provider => new CountingStore(provider.GetRequiredService<IDocumentStore>(), read)),
        });
        var reports = await ReportSteps.All(api, "from=2027-01-10");

        async Task<string[]> ReadWith(int subscriptions)
        {
            (await api.Import(TransferSteps.Rows(subscriptions))).Succeeded();
            (await api.Get("reports/mrr?currency=USD&consistent=true")).Has(new { mrr = 2800 * subscriptions });
            read.Clear();
            await Task.WhenAll(reports.Select(api.Get));
            return [.. read];
        }

        var few = await ReadWith(3);
        Assert.Equal(["reportFigures"], few.Distinct());
        Assert.Equal(few, await ReadWith(300));
    }

    private sealed class CountingStore(IReadStore inner, ConcurrentQueue<string> read) : IReadStore
    {
        public async Task<IReadOnlyList<StoredDocument<T>>> GetAsync<T>(ReadModel<T> model, IReadOnlyCollection<string> ids, CancellationToken ct) => Count(model, await inner.GetAsync(model, ids, ct));

        public async Task<IReadOnlyList<StoredDocument<T>>> FindAsync<T>(ReadModel<T> model, DocumentQuery query, CancellationToken ct) => Count(model, await inner.FindAsync(model, query, ct));

        private IReadOnlyList<T> Count<T>(ReadModel model, IReadOnlyList<T> documents)
        {
            foreach (var _ in documents)
                read.Enqueue(model.Name);

            return documents;
        }
    }
}
