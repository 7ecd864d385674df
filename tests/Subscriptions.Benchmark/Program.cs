using System.CommandLine;
using Subscriptions.Benchmark;
using Subscriptions.Benchmark.Parts;
using Subscriptions.Benchmark.Servers;

var parts = new Dictionary<string, Func<Bench, Task>>
{
    ["start"] = StartUp.RunAsync,
    ["sqlite"] = Throughput.OnSqliteAsync,
    ["postgres"] = Throughput.OnPostgresAsync,
    ["renewals"] = Renewals.RunAsync,
    ["growth"] = Growth.RunAsync,
};

var chosen = new Argument<string[]>("parts") { Description = "By default, all.", DefaultValueFactory = _ => [.. parts.Keys] }.AcceptOnlyFromAmong([.. parts.Keys]);
var program = new Option<FileInfo>("--program") { Description = "The installed tool, or Subscriptions.WebApi.dll.", Required = true }.AcceptExistingOnly();
var folder = new Option<DirectoryInfo>("--folder") { Description = "Where the databases go. It must be on a real disk.", Required = true }.AcceptExistingOnly();
var postgres = new Option<string>("--postgres") { Description = "A connection string for a server on which databases may be created." };
var customers = new Option<int>("--customers") { Description = "Renewals also use a tenth as many, and growth ten times as many.", DefaultValueFactory = _ => 100_000 };
var seconds = new Option<double>("--seconds") { Description = "How long each round of load lasts.", DefaultValueFactory = _ => 4 };
var root = new RootCommand("Measures the service over HTTP, beside baselines. scripts/benchmark sets everything up.") { chosen, program, folder, postgres, customers, seconds };
root.SetAction(async (given, _) =>
{
    // The load shares the machine with the server, so it spends no threads on waiting for sockets.
    Environment.SetEnvironmentVariable(ServerProcess.InlineSockets, "1");
    using var bench = new Bench(
        given.GetRequiredValue(program).FullName, given.GetRequiredValue(folder).FullName, given.GetValue(postgres), given.GetValue(customers), TimeSpan.FromSeconds(given.GetValue(seconds)));
    foreach (var part in given.GetRequiredValue(chosen))
        await parts[part](bench);
    bench.Scores.Print();
});

return args is [BareServer.Command, var database, var rows] ? await BareServer.RunAsync(database, int.Parse(rows, provider: null)) : await root.Parse(args).InvokeAsync();
