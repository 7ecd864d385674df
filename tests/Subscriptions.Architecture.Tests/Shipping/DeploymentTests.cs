using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Data.SqlClient;
using Microsoft.Extensions.Configuration;
using MongoDB.Driver;
using Subscriptions.WebApi.Hosting;
using YamlDotNet.Serialization;

namespace Subscriptions.Architecture.Tests.Shipping;

/// <summary>These read the files and hold them to each other and to the program. They run no container.</summary>
public sealed class DeploymentTests
{
    private static readonly int Port = new Uri(Server.DefaultUrl).Port;
    private static readonly JsonNode Compose = Yaml("docker-compose.yml");

    [Fact]
    public void The_image_is_built_from_what_the_project_reads_and_runs_unprivileged_with_fonts_and_a_health_check()
    {
        var dockerfile = Checkout.Read("Dockerfile").Replace("\\\n", "");
        var last = dockerfile[dockerfile.LastIndexOf("FROM ", StringComparison.Ordinal)..].Split('\n').Select(line => line.Split(' ', 2)).ToLookup(words => words[0], words => words[^1]);
        var runtime = $"{Environment.Version.Major}.0";

        Assert.Contains($"/dotnet/sdk:{runtime} AS build", dockerfile);
        Assert.EndsWith($"/dotnet/aspnet:{runtime}", last["FROM"].Single());
        Assert.Equal("$APP_UID", last["USER"].Single());
        Assert.Matches($@"apt-get install [^&]* curl fonts-.*install -d -o ""\$APP_UID"" [^&]* {last["VOLUME"].Single()} ", last["RUN"].Single());
        Assert.Equal(last["VOLUME"], last["WORKDIR"]);
        Assert.Contains($"ln -s /app/{typeof(Server).Assembly.GetName().Name} /usr/local/bin/{JsonNode.Parse(last["ENTRYPOINT"].Single())![0]}", last["RUN"].Single());
        Assert.Contains($"ASPNETCORE_URLS=http://+:{Port} ", last["ENV"].Single());
        Assert.Matches($@"CMD \[""curl"", ""--fail"", .*:{Port}/health/ready""\]$", last["HEALTHCHECK"].Single());

        var ignore = Checkout.Read(".dockerignore").Split('\n').Where(line => line is not ("" or ['#', ..])).ToList();
        var admitted = ignore.Where(line => line[0] == '!').SelectMany(line => Directory.GetFileSystemEntries(Checkout.Root, line[1..])).Select(path => Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/'));
        var reachedFor = Regex.Matches(Checkout.Read("src/Subscriptions.WebApi/Subscriptions.WebApi.csproj") + Checkout.Read("build/Notices.targets"), @"(?:""\.\./|Directory\))\.\./(\w[\w./-]*)");
        Assert.Equal("*", ignore[0]);
        Assert.All(
            reachedFor.Select(path => path.Groups[1].Value).Concat(["src", "global.json", "Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props"]),
            needed => Assert.Contains(admitted, path => $"{needed}/".StartsWith($"{path}/", StringComparison.Ordinal)));
        Assert.Contains("**/subscriptions-data", ignore);
    }

    [Fact]
    public void Compose_waits_for_healthy_stores_keeps_their_data_and_has_no_secret_or_open_port()
    {
        var services = Compose["services"]!.AsObject();
        foreach (var store in new[] { "sqlserver", "mongo" })
        {
            Assert.Equal("service_healthy", $"{services["subscriptions"]!["depends_on"]![store]!["condition"]}");
            Assert.NotEmpty($"{services[store]!["healthcheck"]!["test"]}");
        }

        Assert.Equal(Compose["volumes"]!.AsObject().Select(volume => volume.Key), services.Select(service => $"{service.Value!["volumes"]![0]}".Split(':')[0]));
        Assert.Equal([$"127.0.0.1:{Port}:{Port}"], services.SelectMany(service => service.Value!["ports"]?.AsArray() ?? []).Select(port => $"{port}"));

        var secrets = services.SelectMany(service => service.Value!["environment"]!.AsObject()).Where(setting => Regex.IsMatch(setting.Key, "PASSWORD|Key|ConnectionStrings")).ToList();
        Assert.Equal(6, secrets.Count);
        Assert.All(secrets, secret => Assert.Matches(@"\$\{\w+:\?\}", $"{secret.Value}"));
        Assert.All(Regex.Matches(Checkout.Read("docker-compose.yml"), @"\$\{(\w+):\?"), required =>
        {
            Assert.Contains(required.Groups[1].Value, Checkout.Read("docs/deployment.md"));
            Assert.Contains(required.Groups[1].Value, Checkout.Read(".github/workflows/servers.yml"));
        });
    }

    [Fact]
    public void The_program_accepts_the_settings_that_compose_gives_it_and_they_open_the_stores()
    {
        static string Of(string service, string name) => Regex.Replace($"{Compose["services"]![service]!["environment"]![name]}", @"\$\{(\w+):\?\}", "$1-and-enough-characters-for-a-key");
        var builder = Composition.CreateBuilder();
        builder.Configuration.AddInMemoryCollection(Compose["services"]!["subscriptions"]!["environment"]!.AsObject()
            .ToDictionary(setting => setting.Key.Replace("__", ":"), string? (setting) => Of("subscriptions", setting.Key)));

        builder.AddServer(new ServeOptions("unused"));

        var sql = new SqlConnectionStringBuilder(builder.Configuration.GetConnectionString("SqlServer"));
        var mongo = new MongoUrl(builder.Configuration.GetConnectionString("Mongo"));
        Assert.Equal(("sqlserver", "sa", Of("sqlserver", "MSSQL_SA_PASSWORD"), true), (sql.DataSource, sql.UserID, sql.Password, sql.TrustServerCertificate));
        Assert.Equal(
            ("mongo", Of("mongo", "MONGO_INITDB_ROOT_USERNAME"), Of("mongo", "MONGO_INITDB_ROOT_PASSWORD"), "admin"),
            (mongo.Server.Host, mongo.Username, mongo.Password, mongo.AuthenticationSource));
    }

    [Fact]
    public void The_workflow_points_the_suite_at_the_servers_that_compose_runs()
    {
        var job = Yaml(".github/workflows/servers.yml")["jobs"]!["test"]!;
        var sql = new SqlConnectionStringBuilder($"{job["env"]!["SUBSCRIPTIONS_TEST_SQLSERVER"]}");
        var mongo = new MongoUrl($"{job["env"]!["SUBSCRIPTIONS_TEST_MONGO"]}");

        foreach (var (store, address, port) in new[] { ("sqlserver", sql.DataSource.Replace(',', ':'), 1433), ("mongo", $"{mongo.Server}", 27017) })
        {
            var service = job["services"]![store]!;
            Assert.Equal(($"{Compose["services"]![store]!["image"]}", $"{address}:{port}"), ($"{service["image"]}", $"{service["ports"]![0]}"));
            Assert.Contains("--health-cmd", $"{service["options"]}");
        }

        Assert.Equal($"{job["services"]!["sqlserver"]!["env"]!["MSSQL_SA_PASSWORD"]}", sql.Password);
        Assert.Equal(2, job["env"]!.AsObject().Count);
        Assert.All(job["env"]!.AsObject(), variable => Assert.Contains($"Read(\"{variable.Key}\")", Checkout.Read("tests/Subscriptions.Scenario.Tests/Harness/Servers.cs")));
        Assert.Equal("dotnet test", $"{job["steps"]!.AsArray()[^1]!["run"]}");
    }

    private static JsonNode Yaml(string path) =>
        JsonNode.Parse(new SerializerBuilder().JsonCompatible().Build().Serialize(new DeserializerBuilder().WithDuplicateKeyChecking().Build().Deserialize(Checkout.Read(path))))!;
}
