using System.CommandLine;
using System.CommandLine.Help;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Hosting;

internal static class CommandLine
{
    private const string About = """
        A self-hosted billing engine, with an HTTP API and a web console.

        Try it with made-up data:  subscriptions serve --sandbox --demo
        Run it for real:           subscriptions serve --data DIR

        Settings are environment variables, such as Subscriptions__AdminKey and ConnectionStrings__SqlServer.
        """;

    private static readonly Option<string> Data = new("--data")
    {
        Description = "The folder for the embedded stores and the generated key file.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "subscriptions-data",
    };

    public static async Task<int> RunAsync(string[] args)
    {
        // A RootCommand would take its name from the assembly, which is not what people type.
        var root = new Command("subscriptions", About) { Serve(), Verify(), Rebuild(), Backup(), new HelpOption(), new VersionOption() };
        try
        {
            // The host has its own handling of SIGTERM, which drains requests.
            var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await root.Parse(args is [] ? ["--help"] : args).InvokeAsync(invocation);
        }
        catch (StartupException error)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return 1;
        }
    }

    private static Command Serve()
    {
        var urls = new Option<string>("--urls") { Description = $"Where to listen. By default, {Server.DefaultUrl}.", HelpName = "URL" };
        var sandbox = new Option<bool>("--sandbox") { Description = "Adds a movable clock and a sandbox payment provider." };
        var demo = new Option<bool>("--demo") { Description = "Fills a new sandbox with the presets and a year of history." };
        var now = new Option<string>("--now") { Description = "Starts a new sandbox with its clock standing at this instant.", HelpName = "INSTANT" };
        var catalog = new Option<string[]>("--catalog")
        {
            Description = $"Applies a catalog file, or adds a preset: {string.Join(", ", Presets.Names)}. May be repeated.",
            HelpName = "FILE",
        };

        var command = new Command("serve", "Migrates the database and serves the API.") { Data, urls, sandbox, now, demo, catalog };
        command.SetAction(async (given, ct) =>
        {
            var options = new ServeOptions(given.GetRequiredValue(Data))
            {
                Urls = given.GetValue(urls),
                Sandbox = given.GetValue(sandbox),
                Now = given.GetValue(now) is { } text ? ParseNow(text) : null,
                Demo = given.GetValue(demo),
                Catalogs = given.GetValue(catalog) ?? [],
            };
            await using var server = await Server.StartAsync(options, Console.Out, ct: ct);
            await server.WaitForShutdownAsync(ct);
        });
        return command;
    }

    private static Command Rebuild()
    {
        var command = new Command("rebuild", "Rebuilds the read models from SQL. The server may keep running.") { Data };
        command.SetAction((given, ct) => Maintenance.RebuildAsync(given.GetRequiredValue(Data), Console.Out, ct));
        return command;
    }

    private static Command Verify()
    {
        var command = new Command("verify", "Audits the books and compares the read models with SQL. Exits with 1 if it finds anything.") { Data };
        command.SetAction((given, ct) => Maintenance.VerifyAsync(given.GetRequiredValue(Data), Console.Out, ct));
        return command;
    }

    private static Command Backup()
    {
        var to = new Option<string>("--to") { Description = "A new or empty folder.", HelpName = "DIR", Required = true };
        var command = new Command("backup", "Copies the embedded stores. The server may keep running.") { Data, to };
        command.SetAction((given, ct) => Maintenance.BackUpAsync(given.GetRequiredValue(Data), given.GetRequiredValue(to), Console.Out, ct));
        return command;
    }

    private static Instant ParseNow(string text) =>
        TextValues.TryParseInstant(text.Contains('T', StringComparison.OrdinalIgnoreCase) ? text : $"{text}T00:00:00Z") is { } instant && TextValues.IsPlausibleYear(instant.InUtc().Year)
            ? instant
            : throw new StartupException($"--now must be an instant such as 2027-01-31T09:30:00Z, not '{text}'.");
}
