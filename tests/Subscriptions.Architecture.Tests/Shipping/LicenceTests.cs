using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Subscriptions.Architecture.Tests.Shipping;

public sealed class LicenceTests
{
    /// <summary>Each lets an Apache-2.0 program pass the package on, and has its text in the notices or in LICENSE.</summary>
    private static readonly string[] Permitted = ["Apache-2.0", "BSD-3-Clause", "MIT", "PostgreSQL"];

    private static readonly JsonNode Restored = JsonNode.Parse(Checkout.Read("src/Subscriptions.WebApi/obj/project.assets.json"))!;

    [Fact]
    public void Every_package_in_the_program_has_a_permitted_licence_and_a_line_in_the_notices()
    {
        var shipped = Shipped().Select(Describe).ToList();
        var listed = Checkout.Read("THIRD-PARTY-NOTICES.md").Split("\n## ").Single(section => section.StartsWith(".NET packages", StringComparison.Ordinal))
            .Split('\n').Where(line => line.StartsWith("| ", StringComparison.Ordinal)).Skip(1).ToList();
        var owed = shipped.Select(package => $"| {package.Id} | {package.Licence} | {package.Copyright} |").ToList();

        Assert.DoesNotContain(shipped, package => package.Licence is null);
        Assert.True(owed.ToHashSet().SetEquals(listed), $"In THIRD-PARTY-NOTICES.md, add:\n{string.Join('\n', owed.Except(listed))}\nand remove:\n{string.Join('\n', listed.Except(owed))}");
    }

    [Fact]
    public void What_has_terms_of_its_own_is_refused_and_left_out()
    {
        var refused = Restored["libraries"]!.AsObject().Where(library => $"{library.Value!["type"]}" == "package").Select(library => Describe(library.Key)).Where(package => package.Licence is null);

        Assert.Equal(["Microsoft.Data.SqlClient.SNI.runtime", "Microsoft.Identity.Client.NativeInterop"], refused.Select(package => package.Id));
        Assert.DoesNotContain("WPFonts", ReadBuilt("deps"));
        Assert.Contains("UseManagedNetworkingOnWindows\": true", ReadBuilt("runtimeconfig"));
    }

    private static string ReadBuilt(string kind) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, $"Subscriptions.WebApi.{kind}.json"));

    /// <summary>The packages, direct or not, that put a file into the program.</summary>
    private static IEnumerable<string> Shipped() => JsonNode.Parse(ReadBuilt("deps"))!["targets"]!.AsObject().Single().Value!.AsObject()
        .Where(library => $"{Restored["libraries"]![library.Key]?["type"]}" == "package" && library.Value!.AsObject().Any(part => part.Key != "dependencies"))
        .Select(library => library.Key);

    private static (string Id, string? Licence, string Copyright) Describe(string idAndVersion)
    {
        var folder = Restored["packageFolders"]!.AsObject().Select(root => Path.Combine(root.Key, $"{Restored["libraries"]![idAndVersion]!["path"]}")).First(Directory.Exists);
        var metadata = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Root!.Elements().First().Elements().ToDictionary(element => element.Name.LocalName);
        var licence = metadata.GetValueOrDefault("license");
        var choices = licence?.Attribute("type")?.Value == "file" ? [Recognise(File.ReadAllText(Path.Combine(folder, licence.Value)))] : licence?.Value.Split(" OR ") ?? [];
        var holder = metadata.GetValueOrDefault("copyright") ?? metadata["authors"];
        return (metadata["id"].Value, choices.FirstOrDefault(Permitted.Contains), string.Join(' ', holder.Value.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)));
    }

    private static string Recognise(string text) => text.TrimStart() switch
    {
        var start when start.StartsWith("MIT License", StringComparison.Ordinal) => "MIT",
        var start when start.StartsWith("Apache License", StringComparison.Ordinal) && start.Contains("Version 2.0, January 2004", StringComparison.Ordinal) => "Apache-2.0",
        _ => "unknown",
    };
}
