namespace Subscriptions.Architecture.Tests.Shipping;

internal static class Checkout
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Subscriptions.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
