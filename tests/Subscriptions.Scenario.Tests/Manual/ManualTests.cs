using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Subscriptions.Scenario.Tests.Manual;

[OwnStores]
public sealed class ManualTests
{
    private const string Readme = "README.md";
    private const string Problem = "\"type\":\"about:blank\"";

    private static readonly string[] Folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);

    public static TheoryData<string> Pages => [Readme, "docs/api.md", "docs/catalog.md", .. Application.Catalog.Presets.Names.Select(preset => $"docs/recipes/{preset}.md")];

    [Theory, MemberData(nameof(Pages))]
    public async Task The_requests_on_a_page_print_what_its_comments_promise(string path)
    {
        foreach (var tool in new[] { "bash", "curl", "jq" })
            Assert.SkipUnless(Folders.Any(folder => File.Exists(Path.Combine(folder, tool))), $"Needs {tool}.");
        Assert.SkipUnless((await Bash("curl --help all", Path.GetTempPath())).Contains("--json"), "Needs curl 7.82 or later.");

        // The README's own server has the demo, which is slow to load and holds the same preset.
        var page = new ShellPage(path);
        var serve = Regex.Match(page.Text, @"^subscriptions serve --sandbox --catalog (\S+) --now (\S+)", RegexOptions.Multiline);
        var options = path == Readme ? new() { Catalog = "saas" } : serve.Success ? new() { Catalog = serve.Groups[1].Value, Now = serve.Groups[2].Value } : new ServiceOptions();
        await using var stores = new TestStores(useServers: false);
        await using var api = await Service.Start(options with { Stores = stores });
        var folder = Directory.CreateDirectory(Path.Combine(stores.Folder, "shell"));

        var function = new ShellPage(Readme).Script.Split('\n').Single(line => line.StartsWith("api()", StringComparison.Ordinal));
        var printed = (await Bash($"API={api.Address}api/v1\nKEY={Service.AdminKey}\n{function}\n{page.Script}", folder.FullName)).Split($"{ShellPage.Fence}\n");

        // Every other piece lies between two promises, where nothing may have been refused.
        var unpromised = printed.Where((_, index) => index % 2 == 0).Concat(folder.GetFiles().Select(file => File.ReadAllText(file.FullName)));
        Assert.All(unpromised, text => Assert.False(text.Contains(Problem), text));
        Assert.NotEmpty(page.Promises);
        Assert.All(page.Promises, (promise, index) =>
            Assert.True(printed[(2 * index) + 1] == $"{promise.Output}\n", $"{promise.Command}\nshould print {promise.Output}, but printed {printed[(2 * index) + 1]}"));
    }

    private static async Task<string> Bash(string script, string folder)
    {
        var start = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", script]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["no_proxy"] = "127.0.0.1";
        using var bash = Process.Start(start)!;
        var streams = await Task.WhenAll(bash.StandardOutput.ReadToEndAsync(), bash.StandardError.ReadToEndAsync()).WaitAsync(TimeSpan.FromMinutes(3));
        await bash.WaitForExitAsync();
        Assert.True(bash.ExitCode == 0, $"{streams[1]}\nThe script ended with {bash.ExitCode} after:\n{streams[0]}");
        return streams[0];
    }
}
