using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Subscriptions.Benchmark.Servers;

/// <summary>A server in a process of its own, which prints its loopback address once it listens.</summary>
internal sealed partial class ServerProcess : IDisposable
{
    public const string InlineSockets = "DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS";
    public const string AnyPort = "http://127.0.0.1:0";

    private readonly Process _process;

    private ServerProcess(Process process, Uri address) => (_process, Address) = (process, address);

    public Uri Address { get; }

    public long Memory => Refreshed().WorkingSet64;

    public long PeakMemory => Refreshed().PeakWorkingSet64;

    public static async Task<ServerProcess> StartAsync(string program, string[] arguments, Dictionary<string, string> settings)
    {
        var start = program.EndsWith(".dll", StringComparison.Ordinal) ? new ProcessStartInfo("dotnet", [program, .. arguments]) : new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = true;
        start.Environment.Remove(InlineSockets);
        foreach (var (name, value) in settings)
            start.Environment[name] = value;

        var process = Process.Start(start)!;
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (Loopback().Match(line) is { Success: true } address)
            {
                _ = EchoTroubleAsync(process.StandardOutput);
                return new ServerProcess(process, new Uri(address.Value));
            }
        }

        throw new InvalidOperationException($"{program} ended before it listened.");
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static async Task EchoTroubleAsync(StreamReader log)
    {
        for (var isTrouble = false; await log.ReadLineAsync() is { } line;)
        {
            if (isTrouble |= line.StartsWith("fail:", StringComparison.Ordinal) || line.StartsWith("warn:", StringComparison.Ordinal))
                await Console.Error.WriteLineAsync(line);
        }
    }

    private Process Refreshed()
    {
        _process.Refresh();
        return _process;
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Loopback();
}
