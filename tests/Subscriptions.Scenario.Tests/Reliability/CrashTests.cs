using System.Collections.Concurrent;

namespace Subscriptions.Scenario.Tests.Reliability;

[OwnStores]
public sealed class CrashTests(ITestOutputHelper output)
{
    private const int Kills = 20;
    private const int Writers = 8;

    private static readonly Dictionary<string, string?> Settings = new() { ["Subscriptions:AdminKey"] = Service.AdminKey, ["Mail:Enabled"] = "false" };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Through_twenty_kills_every_acknowledged_write_stays_and_a_retried_one_counts_once(bool onServers)
    {
        if (onServers)
            Servers.RequireSql();

        await using var stores = new TestStores(onServers);
        var (dice, keys) = (new Random(1), 0);
        var (acknowledged, unanswered) = (new ConcurrentDictionary<int, string>(), new ConcurrentQueue<int>());
        var retries = 0;
        for (var life = 0; life <= Kills; life++)
        {
            using var server = Cli.Serve(stores, ["--sandbox", "--now", "2027-01-01T00:00:00Z", .. life == 0 ? new[] { "--catalog", "mobility" } : []], Settings);
            var api = await server.Ready(Service.AdminKey);
            if (life == 0)
                await Steps.AtOnce(Writers, async i => await api.Grant((await api.AddCustomer($"c{i}")).Id, 100_000));

            for (; unanswered.TryDequeue(out var key); retries++)
                acknowledged[key] = await Write(api, key);

            if (life == Kills)
            {
                await ExpectExactly(api, acknowledged);
                break;
            }

            var (killAt, enough) = (acknowledged.Count + dice.Next(10, 40), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
            var writing = Steps.AtOnce(Writers, async _ =>
            {
                for (var key = Interlocked.Increment(ref keys); ; key = Interlocked.Increment(ref keys))
                {
                    try
                    {
                        acknowledged[key] = await Write(api, key);
                    }
                    catch (HttpRequestException) when (enough.Task.IsCompleted)
                    {
                        unanswered.Enqueue(key);
                        return key;
                    }

                    if (acknowledged.Count >= killAt)
                        enough.TrySetResult();
                }
            });
            await Task.WhenAny(enough.Task, writing);
            server.Kill();
            await writing;
        }

        output.WriteLine($"{acknowledged.Count} writes, {retries} of them retried");
        Assert.Equal(Kills * Writers, retries);
    }

    /// <summary>A purchase, which takes an invoice number, or a spend.</summary>
    private static async Task<string> Write(ApiClient api, int key) => (key % 3 == 0
        ? await api.Post("subscriptions", new { customerId = $"c{key % Writers}", price = "rider-30" }, $"{key}")
        : await api.Post($"customers/c{key % Writers}/wallet/spends", new { credits = 1 }, $"{key}")).Id;

    private static async Task ExpectExactly(ApiClient api, ConcurrentDictionary<int, string> acknowledged)
    {
        var exports = await Steps.AtOnce(Writers, i => api.Get($"customers/c{i}/export"));
        var stored = exports.SelectMany(export => export.Items("records.subscriptions").Concat(export.Items("records.walletTransactions").Where(entry => entry["type"] == "usage")));

        Assert.Equal(acknowledged.Values.Order(), stored.Select(record => record.Id).Order());
        await api.ExpectSound();
    }
}
