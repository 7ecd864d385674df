using Subscriptions.Infrastructure.Hosting;
using Subscriptions.WebApi.Demo;
using Subscriptions.WebApi.Identity;

namespace Subscriptions.WebApi.Hosting;

/// <summary>What a person needs for their first request.</summary>
internal static class Banner
{
    public static string LocalUrlOf(WebApplication app) => app.Urls.First().Replace("0.0.0.0", "localhost").Replace("[::]", "localhost");

    public static void Print(TextWriter output, WebApplication app, ServeOptions options, StartInfo info)
    {
        var url = LocalUrlOf(app);
        var firstRequest = options.Demo ? $"customers/{DemoYear.ShowcaseCustomer}/entitlements" : "catalog";
        var key = info.AdminKey is null ? "the one that you set, or were shown at the first start" : options.Sandbox ? info.AdminKey : $"{info.AdminKey} (shown only this once)";
        var console = options.Sandbox ? $"{app.Services.GetRequiredService<SandboxLinks>().Issue()} (signs in for the next {SandboxLinks.Minutes} minutes)" : ConsoleSession.Root;
        output.WriteLine($"""

            Subscriptions is listening on {url}{(options.Sandbox ? " as a sandbox" : "")}
              Stores     {info.WriteStore} and {info.ReadStore}
              Data       {Path.GetFullPath(options.DataFolder)}
              Reference  {url}/docs
              Console    {url}{console}
              Admin key  {key}

            Try it:
              curl -H "Authorization: Bearer {info.AdminKey ?? "$Subscriptions__AdminKey"}" {url}/api/v1/{firstRequest}

            """);
        output.Flush();
    }

    /// <summary>A live database's key is never shown again, so a start that fails after making it must still show it.</summary>
    public static void PrintUnshownKey(TextWriter output, ServeOptions options, StartInfo? info)
    {
        if (info?.AdminKey is not null && !options.Sandbox)
            output.WriteLine($"Admin key  {info.AdminKey} (shown only this once)");
    }
}
