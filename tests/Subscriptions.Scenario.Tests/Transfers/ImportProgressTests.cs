using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Transfers;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Transfers;
using Subscriptions.Infrastructure.Transfers;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class ImportProgressTests
{
    [Fact]
    public async Task A_running_import_shows_its_stage_and_rows_before_each_batch()
    {
        List<string> seen = [];
        Service? api = null;
        async Task Look() => seen.AddRange((await api!.Get("imports")).Data.Select(run => $"{run["stage"]} {run["rowsDone"]}/{run["rows"]}"));

        await using var service = api = await Service.Start(new ServiceOptions
        {
            Services = services => services.AddScoped<IImportLookups>(provider => new Watched(ActivatorUtilities.CreateInstance<ImportStore>(provider), Look)),
        });
        (await api.Import(string.Join('\n', Enumerable.Range(0, 501).Select(n => $"c{n % 8},Customer").Prepend("customer_id,name")))).Has(new { created = 8 });
        await Look();

        Assert.Equal(["checking 0/501", "checking 500/501", "writing 0/501", "writing 500/501", "done 501/501"], seen);
    }

    /// <summary>Each batch begins by looking its customers up, so the import waits there.</summary>
    private sealed class Watched(IImportLookups inner, Func<Task> look) : IImportLookups
    {
        public async Task<IReadOnlyList<Customer>> ListCustomersAsync(IReadOnlyList<string> ids, CancellationToken ct)
        {
            await look();
            return await inner.ListCustomersAsync(ids, ct);
        }

        public Task<IReadOnlyList<ImportMark>> ListMarksAsync(IReadOnlyList<string> ids, CancellationToken ct) => inner.ListMarksAsync(ids, ct);
    }
}
