using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using MongoDB.Driver;
using Npgsql;

namespace Subscriptions.Scenario.Tests.Reliability;

[OwnStores]
public sealed class OutageTests
{
    [Fact]
    public async Task Without_MongoDB_writes_and_checks_work_and_when_it_returns_empty_it_is_filled_again()
    {
        Servers.RequireMongo();
        await using var stores = new TestStores(useServers: true);
        var mongo = new MongoUrlBuilder(stores.Mongo);
        using var cable = new Relay(mongo.Server.Host, mongo.Server.Port);
        (mongo.Server, mongo.DirectConnection) = (new MongoServerAddress("127.0.0.1", cable.Port), true);
        await using var api = await Service.Start(new ServiceOptions { Stores = stores, Catalog = Catalogs.Shop, Settings = new() { ["ConnectionStrings:Mongo"] = mongo.ToString() } });
        await api.AddCustomer("ann");
        await api.List("customers");

        cable.Pull();
        await api.AddCustomer("bob");
        await api.Buy("bob", "basic");
        (await api.Consume("bob", "seats")).Has(new { used = 1 });
        (await api.TryGet("invoices")).Failed(503, "read_store_unavailable");

        using (var direct = new MongoClient(stores.Mongo))
            await direct.DropDatabaseAsync(mongo.DatabaseName, default);

        cable.PlugIn();
        await api.UntilAnswered("customers?consistent=true");
        Assert.Equal(["ann", "bob"], (await api.List("customers")).Select(customer => customer.Id));
        await api.ExpectSound();
    }

    [Fact]
    public async Task Without_SQL_requests_get_503_the_log_stays_short_and_the_service_recovers()
    {
        Assert.SkipWhen(Servers.Postgres is null || Servers.SqlServer is not null, "Needs SUBSCRIPTIONS_TEST_POSTGRES, and no SUBSCRIPTIONS_TEST_SQLSERVER.");
        await using var stores = new TestStores(useServers: true);
        var postgres = new NpgsqlConnectionStringBuilder(stores.Postgres);
        using var cable = new Relay(postgres.Host!, postgres.Port);
        (postgres.Host, postgres.Port) = ("127.0.0.1", cable.Port);
        await using var api = await Service.Start(new ServiceOptions { Stores = stores, Catalog = "mobility", Settings = new() { ["ConnectionStrings:Postgres"] = postgres.ToString() } });
        await api.Grant((await api.AddCustomer("ann")).Id, 10);
        var logged = api.Log.Count;

        cable.Pull();
        for (var i = 0; i < 50; i++)
        {
            (await api.TryPost("customers/ann/wallet/spends", new { credits = 1 }, "once")).Failed(503, "database_unavailable");
            (await api.TryGet("customers/ann/wallet")).Failed(503, "database_unavailable");
        }

        Assert.Equal((200, 503), ((await api.TryGet("/health/live")).Status, (await api.TryGet("/health/ready")).Status));
        Assert.True(api.Log.Count - logged is > 0 and <= 6, string.Join('\n', api.Log.Skip(logged)));

        cable.PlugIn();
        await api.UntilAnswered("/health/ready");
        await api.Post("customers/ann/wallet/spends", new { credits = 1 }, "once");
        (await api.Wallet("ann")).Has(new { balance = 9 });
        await api.ExpectSound();
    }

    [Fact]
    public async Task On_SIGTERM_new_connections_are_refused_and_the_request_under_way_is_finished()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await using var stores = new TestStores(useServers: false);
        using var server = Cli.Serve(stores, [], new() { ["Subscriptions:AdminKey"] = Service.AdminKey });
        var address = (await server.Ready()).Address;
        const string body = """{"name":"Ann"}""";
        using var caller = new TcpClient(address.Host, address.Port);
        using var answer = new StreamReader(caller.GetStream());
        await caller.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"PUT /api/v1/customers/ann HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer {Service.AdminKey}\r\nContent-Type: application/json\r\nContent-Length: {body.Length}\r\nExpect: 100-continue\r\n\r\n"));
        Assert.Contains("100 Continue", await answer.ReadLineAsync());

        using (var signal = Process.Start("sh", ["-c", $"kill -TERM {server.ProcessId}"]))
            await signal.WaitForExitAsync();

        await Assert.ThrowsAsync<HttpRequestException>(async () =>
        {
            for (var tries = 0; tries < 100_000; tries++)
                await new ApiClient(() => address, null).Get("/health/live");
        });
        await caller.GetStream().WriteAsync(Encoding.ASCII.GetBytes(body));

        Assert.Contains("HTTP/1.1 200", await answer.ReadToEndAsync());
        Assert.Equal(0, await server.Exit());
    }
}
