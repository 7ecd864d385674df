using System.Net;
using System.Net.Sockets;

namespace Subscriptions.Scenario.Tests.Hosting;

public sealed class CommandLineTests
{
    [Fact]
    [OwnStores]
    public async Task The_demo_prints_its_address_its_key_and_a_first_request_that_works()
    {
        await using var stores = new TestStores(useServers: false);
        using var server = Cli.Serve(stores, ["--sandbox", "--demo"]);
        var api = await server.Ready();

        var firstRequest = server.Output.Split('\n').Single(line => line.Contains("curl", StringComparison.Ordinal)).Split(' ')[^1];
        Assert.Contains((await api.Get(firstRequest)).Data, entitlement => entitlement["allowed"] == "true");
        Assert.Equal(5, (await api.List("subscriptions")).Select(subscription => subscription["product"]).Except(["trip-pass"]).Distinct().Count());
    }

    [Fact]
    public async Task A_live_database_shows_its_key_once_takes_a_catalog_file_and_has_no_sandbox()
    {
        await using var stores = new TestStores();
        var file = Path.Combine(Directory.CreateDirectory(stores.Folder).FullName, "catalog.json");
        await File.WriteAllTextAsync(file, Catalogs.Shop);
        string key;
        using (var first = Cli.Serve(stores, ["--catalog", file]))
        {
            var api = await first.Ready();
            key = first.Output.Split(' ', '"').First(word => word.StartsWith("sk_admin_", StringComparison.Ordinal));
            await api.AddCustomer("ann");
            await api.Buy("ann", "basic");
            (await api.TryPost("sandbox/clock", new { now = "2999-01-01T00:00:00Z" })).Failed(404, "not_found");
            (await api.TryPost("subscriptions", new { customerId = "ann", price = "extra", provider = "sandbox" })).Invalid("provider");
        }

        File.Delete(Path.Combine(stores.Folder, "read-models.db"));
        File.Delete(Path.Combine(stores.Folder, "read-models.db-wal"));
        var (exitCode, output) = await Cli.Run(stores, ["rebuild"]);
        Assert.Equal(0, exitCode);
        Assert.Contains("invoices: 1", output);

        using var second = Cli.Serve(stores, ["--catalog", file]);
        Assert.Single((await (await second.Ready(key)).Get("subscriptions?status=active")).Data);
        Assert.DoesNotContain(key, second.Output);
        Assert.Contains("0 changes", second.Output);
        await AssertStops(stores, ["serve", "--sandbox"], "cannot be served as a sandbox");
    }

    [Fact]
    [OwnStores]
    public async Task What_cannot_work_stops_start_up_with_one_line()
    {
        await using var stores = new TestStores(useServers: false);
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        // Bound but not listening, so that connections are refused and the port is still ours.
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var port = ((IPEndPoint)closed.LocalEndPoint!).Port;

        await AssertStops(stores, ["rebuild"], "There is no database");
        await AssertStops(stores, ["serve", "--catalog", "nope"], "neither a readable file nor a preset");
        await AssertStops(stores, ["serve"], "PostgreSQL database cannot be opened", new() { ["ConnectionStrings:Postgres"] = $"Host=127.0.0.1;Port={port};Password=hunter2" });
        await AssertStops(stores, ["serve"], "SQL Server database cannot be opened", new() { ["ConnectionStrings:SqlServer"] = $"Server=127.0.0.1,{port};User Id=sa;Password=hunter2;Connect Timeout=1" });
        await AssertStops(stores, ["serve", "--sandbox", "--urls", $"http://{taken.LocalEndpoint}"], "cannot listen");
        await AssertStops(stores, ["serve"], "cannot be served live");
    }

    [Theory]
    [InlineData("Subscriptions:TimeZone", "Mars/Olympus", "Subscriptions__TimeZone")]
    [InlineData("Subscriptions:UnpaidDays", "soon", "UnpaidDays")]
    [InlineData("Subscriptions:ChargeRetryDays", "1;2", "Subscriptions__ChargeRetryDays")]
    [InlineData("Subscriptions:AdminKeys", "x", "no setting Subscriptions__AdminKeys")]
    [InlineData("Subscriptions:Seller:Nam", "x", "no setting Subscriptions__Seller__Nam")]
    [InlineData("Subscriptions:PublicUrl", "https://example.com/billing", "PublicUrl must be an http or https address with no path")]
    [InlineData("Proxy:Trusted", "127.0.0.1,nginx", "Proxy__Trusted")]
    [InlineData("Proxy:Trusted", "10.1", "Proxy__Trusted")]
    [InlineData("Proxy:Trusted", "10.0.0.0/33", "Proxy__Trusted")]
    [InlineData("Cors:Origins", "*", "Cors__Origins")]
    [InlineData("Cors:Origins", "https://*.example.com", "Cors__Origins")]
    [InlineData("Cors:Origins", "https://example.com/app", "Cors__Origins")]
    [InlineData("Jwt:Issuer", "https://id.example.com", "Jwt__Audience")]
    [InlineData("ConnectionStrings:Mongo", "nonsense", "ConnectionStrings__Mongo")]
    [InlineData("ConnectionStrings:Postgres", "nonsense", "ConnectionStrings__Postgres")]
    public async Task A_wrong_setting_is_named(string name, string value, string mention)
    {
        await using var stores = new TestStores(useServers: false);

        var error = await Assert.ThrowsAsync<Application.Common.StartupException>(() => Service.Start(new ServiceOptions { Stores = stores, Settings = { [name] = value } }));

        Assert.Contains(mention, error.Message);
    }

    [Fact]
    public async Task A_database_that_a_newer_version_has_migrated_is_refused()
    {
        await using var api = await Service.Start();
        await api.Execute("INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Later', '99.0')");

        var error = await Assert.ThrowsAsync<Application.Common.StartupException>(api.Restart);

        Assert.Contains("written by a newer version of this program (it has migration 29990101000000_Later)", error.Message);
    }

    [Fact]
    public async Task The_database_alone_does_not_open_its_secrets()
    {
        await using var stores = new TestStores();
        Task<Service> StartWith(string adminKey, string encryptionKey = "") =>
            Service.Start(new ServiceOptions { Stores = stores, Settings = { ["Subscriptions:AdminKey"] = adminKey, ["Subscriptions:EncryptionKey"] = encryptionKey } });
        var keyFile = Path.Combine(stores.Folder, "encryption.key");

        string token;
        await using (var first = await StartWith(Service.AdminKey))
        {
            await first.AddCustomer("ann");
            token = (await first.Post("customers/ann/tokens"))["token"];
        }

        File.Delete(keyFile);
        Assert.Contains("secrets cannot be opened", (await Assert.ThrowsAsync<Application.Common.StartupException>(() => StartWith("another-admin-key"))).Message);

        // The same admin key opens it on a machine without the file, and once an encryption key is set only that does.
        await using (var second = await StartWith(Service.AdminKey, new string('e', 32)))
            await second.As(token).Get("customers/me");

        await Assert.ThrowsAsync<Application.Common.StartupException>(() => StartWith(Service.AdminKey));
    }

    private static async Task AssertStops(TestStores stores, string[] arguments, string mention, Dictionary<string, string?>? settings = null)
    {
        var (exitCode, output) = await Cli.Run(stores, arguments, settings);

        Assert.Contains(mention, Assert.Single(output.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.DoesNotContain("hunter2", output);
        Assert.Equal(1, exitCode);
    }
}
