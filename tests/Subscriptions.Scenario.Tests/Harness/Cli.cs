using System.Diagnostics;
using System.Text;
using Subscriptions.WebApi.Hosting;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>The real program in a process of its own.</summary>
internal sealed class Cli : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process = new();
    private readonly StringBuilder _output = new();
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Cli(TestStores stores, string[] arguments, Dictionary<string, string?>? settings = null)
    {
        _process.StartInfo = new ProcessStartInfo("dotnet", [typeof(Server).Assembly.Location, .. arguments, "--data", stores.Folder])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (var (name, value) in stores.Settings().Concat(settings ?? []))
            _process.StartInfo.Environment[name.Replace(":", "__")] = value;

        // The process is short-lived, so compiling its code a second time is wasted, as is spinning while idle.
        _process.StartInfo.Environment["DOTNET_TC_CallCountThreshold"] = "FFFF";
        _process.StartInfo.Environment["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0";
        _process.OutputDataReceived += Collect;
        _process.ErrorDataReceived += Collect;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int ProcessId => _process.Id;

    public string Output
    {
        get
        {
            lock (_output)
                return _output.ToString();
        }
    }

    public static async Task<(int ExitCode, string Output)> Run(TestStores stores, string[] arguments, Dictionary<string, string?>? settings = null)
    {
        using var cli = new Cli(stores, arguments, settings);
        return (await cli.Exit(), cli.Output);
    }

    public static Cli Serve(TestStores stores, string[] arguments, Dictionary<string, string?>? settings = null) =>
        new(stores, ["serve", "--urls", "http://127.0.0.1:0", .. arguments], settings);

    /// <summary>Waits for the banner, and returns a client for the address and key in it.</summary>
    public async Task<ApiClient> Ready(string? key = null)
    {
        await Task.WhenAny(_ready.Task, _process.WaitForExitAsync()).WaitAsync(Patience);
        Assert.True(_ready.Task.IsCompleted, Output);
        var words = Output.Split(' ', '\n', '"');
        var address = new Uri(words.First(word => word.StartsWith("http://127.0.0.1", StringComparison.Ordinal)));
        return new ApiClient(() => address, key ?? words.FirstOrDefault(word => word.StartsWith("sk_admin_", StringComparison.Ordinal)));
    }

    public async Task<int> Exit()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return _process.ExitCode;
    }

    /// <summary>SIGKILL: nothing is flushed, and no handler runs.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Collect(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is null)
            return;

        lock (_output)
            _output.Append(line.Data).Append('\n');

        if (line.Data.Contains("curl -H", StringComparison.Ordinal))
            _ready.TrySetResult();
    }
}
