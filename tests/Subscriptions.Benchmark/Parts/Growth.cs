using Subscriptions.Benchmark.Load;
using Subscriptions.Benchmark.Servers;

namespace Subscriptions.Benchmark.Parts;

/// <summary>The same requests to two servers, one with ten times the customers.</summary>
internal static class Growth
{
    private const string List = "subscriptions?limit=50";
    private const string Listed = "\"status\":\"active\"";

    public static async Task RunAsync(Bench bench)
    {
        using var small = await Shop.OpenAsync(bench, bench.Customers, hasUsage: true);
        using var large = await Shop.OpenAsync(bench, bench.Customers * 10, hasUsage: true);
        var kinds = (await WorkOfAsync(small)).Zip(await WorkOfAsync(large)).ToList();

        var samples = await Rounds.CompareAsync(bench.Round / 2, [.. kinds.SelectMany(kind => new[] { kind.First.Work, kind.Second.Work })]);
        foreach (var (kind, pair) in kinds.Zip(samples.Chunk(2)))
            bench.Scores.AtMost($"{kind.First.Name} at {large.Customers:N0} customers: median", Figure.Time(pair[1].Median), Figure.Time(pair[0].Median), 1.5);
    }

    private static async Task<(string Name, Work Work)[]> WorkOfAsync(Shop shop) =>
    [
        ("Check", shop.Check),
        ("Spend", shop.Spend),
        ("First page of a list", shop.Read(List, Listed)),
        ("Last page of a list", shop.Read($"{List}&cursor={await LastCursorAsync(shop)}", "\"nextCursor\":null")),
        ("MRR report", shop.Read("reports/mrr?currency=USD", $"\"mrr\":{shop.Customers * Shop.Price}")),
    ];

    private static async Task<string> LastCursorAsync(Shop shop)
    {
        const int LastPage = 50, MostPerPage = 200;
        string? cursor = null;
        for (var left = shop.Customers - LastPage; left > 0; left -= MostPerPage)
        {
            var page = await shop.Service.GetAsync($"subscriptions?limit={Math.Min(left, MostPerPage)}{(cursor is null ? "" : $"&cursor={cursor}")}");
            cursor = Uri.EscapeDataString(page.GetProperty("nextCursor").GetString()!);
        }

        return cursor!;
    }
}
