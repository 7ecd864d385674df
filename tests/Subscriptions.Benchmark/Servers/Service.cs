using System.Net.Http.Json;
using System.Text;
using System.Text.Json;

namespace Subscriptions.Benchmark.Servers;

/// <summary>The program under measure, with a plain client for the steps around the load.</summary>
internal sealed class Service(ServerProcess process) : IDisposable
{
    private const string AdminKey = "admin-key-for-the-benchmark";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(process.Address, "/api/v1/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", AdminKey) },
        Timeout = TimeSpan.FromHours(2),
    };

    public ServerProcess Process => process;

    public static async Task<Service> StartAsync(string program, string folder, string? postgres = null, params string[] arguments) => new(
        await ServerProcess.StartAsync(program, ["serve", "--data", folder, "--urls", ServerProcess.AnyPort, .. arguments], new()
        {
            ["Subscriptions__AdminKey"] = AdminKey,
            ["Subscriptions__EncryptionKey"] = new('k', 32),
            ["ConnectionStrings__Postgres"] = postgres ?? "",
            ["ConnectionStrings__SqlServer"] = "",
            ["ConnectionStrings__Mongo"] = "",
        }));

    public Task<JsonElement> GetAsync(string path) => SendAsync(HttpMethod.Get, path, null);

    public async Task<JsonElement> SendAsync(HttpMethod method, string path, string? body, string type = "application/json")
    {
        using var request = new HttpRequestMessage(method, path) { Content = body is null ? null : new StringContent(body, Encoding.UTF8, type) };
        using var response = await _client.SendAsync(request);
        return response.IsSuccessStatusCode
            ? await response.Content.ReadFromJsonAsync<JsonElement>()
            : throw new InvalidDataException($"{method} {path} was answered with {await response.Content.ReadAsStringAsync()}");
    }

    /// <summary>Returns once the read models have all that was written.</summary>
    public async Task SettleAsync()
    {
        while ((await GetAsync("operations/projections")).GetProperty("pending").GetInt64() > 0)
            await Task.Delay(100);
        await GetAsync("customers?limit=1&consistent=true");
    }

    public void Dispose()
    {
        _client.Dispose();
        process.Dispose();
    }
}
