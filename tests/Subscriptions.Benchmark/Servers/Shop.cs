using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Npgsql;
using Subscriptions.Benchmark.Load;

namespace Subscriptions.Benchmark.Servers;

/// <summary>A running service whose customers each have a paid monthly plan and a wallet, and the requests that its apps send.</summary>
internal sealed class Shop(Service service, string folder, int customers, string appKey) : IDisposable
{
    public const string Allowed = "\"allowed\":true";
    public const long Price = 2800;

    private static readonly string Catalog = $$"""
        {
          "features": [{"key": "orders", "kind": "quota"}, {"key": "seats", "kind": "limit"}, {"key": "api", "kind": "toggle"}],
          "products": [{"key": "app", "name": "App", "plans": [{
            "key": "pro", "name": "Pro", "features": {"orders": 1000000000, "seats": 10, "api": true},
            "prices": [{"key": "pro-monthly", "amount": {{Price}}, "currency": "USD", "period": "P1M", "graceDays": 7}]
          }]}]
        }
        """;

    /// <summary>Today, or a little earlier, on a day that every month has.</summary>
    private static readonly DateTime PeriodStart = DateTime.UtcNow.Date.AddDays(DateTime.UtcNow.Day > 28 ? -3 : 0);

    public static DateTime PeriodEnd => PeriodStart.AddMonths(1);

    public Service Service => service;

    public int Customers => customers;

    public Work Check => To(() => Work.Get($"/api/v1/customers/{AnyCustomer(customers)}/entitlements/orders", appKey), Allowed);

    public Work Consume => ConsumeAmong(customers);

    public Work Spend => To(
        () => Work.Post($"/api/v1/customers/{AnyCustomer(customers)}/wallet/spends", appKey, """{"credits":1}""", $"Idempotency-Key: {Guid.NewGuid()}\r\n"),
        "\"amount\":-1");

    public static string AnyCustomer(int among) => $"c{Random.Shared.Next(among):D7}";

    /// <param name="sandbox">With a clock that stands still, and a saved card for each customer.</param>
    /// <param name="hasUsage">Each customer has a counter already.</param>
    public static async Task<Shop> OpenAsync(Bench bench, int customers, string? postgres = null, bool sandbox = false, bool hasUsage = false)
    {
        var (folder, clock, start) = (bench.NewFolder(), Stopwatch.StartNew(), $"{PeriodStart:yyyy-MM-dd}");
        Task<Service> StartAsync() => Service.StartAsync(bench.Program, folder, postgres, sandbox ? ["--sandbox", "--now", start] : []);

        using (var first = await StartAsync())
        {
            await first.SendAsync(HttpMethod.Put, "catalog", Catalog);
            var file = $"customer_id,name,price,period_start,period_end,auto_renew,credits\n{Cloner.Template},A customer,pro-monthly,{start},{PeriodEnd:yyyy-MM-dd},true,1000000";
            await first.SendAsync(HttpMethod.Post, "imports/subscriptions", file, "text/csv");
            if (hasUsage)
                await first.SendAsync(HttpMethod.Post, $"customers/{Cloner.Template}/entitlements/orders/consume", "{}");
            if (sandbox)
                await first.SendAsync(HttpMethod.Put, $"sandbox/customers/{Cloner.Template}/card", """{"card":"succeeds"}""");
            await first.SettleAsync();
        }

        DbConnection Open(string file) => new SqliteConnection($"Data Source={Path.Combine(folder, file)};Pooling=False");
        await Task.WhenAll(
            Task.Run(() => Cloner.CloneBooks(postgres is null ? Open("billing.db") : new NpgsqlConnection(postgres), customers)),
            Task.Run(() => Cloner.CloneDocuments(Open("read-models.db"), customers)));

        var service = await StartAsync();
        try
        {
            var key = await service.SendAsync(HttpMethod.Post, "api-keys", """{"name":"benchmark","role":"app"}""");
            Expect("MRR", customers * Price, (await service.GetAsync("reports/mrr?currency=USD&consistent=true")).GetProperty("mrr").GetInt64());
            await Console.Error.WriteLineAsync($"{customers:N0} customers, set up in {clock.Elapsed.TotalSeconds:F0} s");
            return new Shop(service, folder, customers, key.GetProperty("secret").GetString()!);
        }
        catch
        {
            service.Dispose();
            throw;
        }
    }

    public static void Expect(string what, long expected, long actual)
    {
        if (actual != expected)
            throw new InvalidDataException($"{what} is {actual:N0}, and should be {expected:N0}.");
    }

    public Work ConsumeAmong(int first) => To(() => Work.Post($"/api/v1/customers/{AnyCustomer(first)}/entitlements/orders/consume", appKey, """{"quantity":1}"""), Allowed);

    public Work Read(string path, string expected) => To(() => Work.Get($"/api/v1/{path}", appKey), expected);

    public void Dispose()
    {
        service.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    private Work To(Func<string> request, string expected) => new(service.Process.Address, request, expected) { Settle = service.SettleAsync };
}
