namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>Public schemas and fixtures that are kept beside the checkout, not in it.</summary>
internal static class SharedData
{
    public static string RepositoryRoot { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>Skips the test when the file is not there.</summary>
    public static string PathOf(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{relativePath}.");
        return path;
    }

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Subscriptions.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
