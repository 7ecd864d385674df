using System.Text.RegularExpressions;

namespace Subscriptions.Scenario.Tests.Manual;

/// <summary>The requests on a page of the manual as one script, and what their trailing comments promise.</summary>
internal sealed partial class ShellPage
{
    /// <summary>Printed before and after each command that has a promise.</summary>
    public const string Fence = "<<promised>>";

    public ShellPage(string path)
    {
        Text = File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, path));

        // The test has an address and a key of its own.
        var lines = Block().Matches(Text).Select(block => block.Groups[1].Value).Where(block => Call().IsMatch(block))
            .SelectMany(block => block.Split('\n')).Where(line => !Setting().IsMatch(line)).ToList();
        for (var end = 0; end < lines.Count; end++)
        {
            if (Promise().Match(lines[end]) is not { Success: true } promise)
                continue;

            lines[end] = promise.Groups["command"].Value;
            var start = end;
            while (lines[start..(end + 1)].Sum(line => line.Count('\'')) % 2 == 1 || (start > 0 && lines[start - 1] is [.., '|' or '\\']))
                start--;

            Promises.Add((string.Join('\n', lines[start..(end + 1)]), promise.Groups["output"].Value));
            lines[start] = $"echo '{Fence}'\n{lines[start]}";
            lines[end] += $"\necho '{Fence}'";
        }

        Script = string.Join('\n', lines);
    }

    public string Text { get; }

    public string Script { get; }

    public List<(string Command, string Output)> Promises { get; } = [];

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\bapi( (GET|POST|PUT|DELETE) |\(\))")]
    private static partial Regex Call();

    [GeneratedRegex(@"^(API|KEY)=\S+\s*(#.*)?$")]
    private static partial Regex Setting();

    [GeneratedRegex(@"^(?<command>\s*[^#\s].*?)\s+# (?<output>.+)$")]
    private static partial Regex Promise();
}
