using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Subscriptions.Infrastructure.Common;
using IPNetwork = System.Net.IPNetwork;

namespace Subscriptions.WebApi.Hosting;

internal sealed class ProxySettings
{
    public const string Section = "Proxy";

    /// <summary>Addresses and networks, with commas between.</summary>
    public string? Trusted { get; set; }
}

/// <summary>Takes the client's address, scheme and host from the headers of the proxies that the settings name, and of no one else.</summary>
internal static class Proxies
{
    public static void AddProxies(this IServiceCollection services, ProxySettings settings)
    {
        if (settings.Trusted.Entries() is not [_, ..] trusted)
            return;

        // With no limit, a chain is followed back to the first address that is not a trusted proxy's.
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost, ForwardLimit = null };

        // The framework would trust loopback unasked.
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var text in trusted)
            options.KnownIPNetworks.Add(NetworkOf(text));

        services.AddSingleton(options);
    }

    public static void UseProxies(this WebApplication app)
    {
        if (app.Services.GetService<ForwardedHeadersOptions>() is { } options)
            app.UseForwardedHeaders(options);
    }

    private static IPNetwork NetworkOf(string text)
    {
        // The parser also takes "10.1" for 10.0.0.1 and reads "010" as octal, which would trust the wrong machine.
        var start = text.Split('/')[0];
        if (IPAddress.TryParse(start, out var address)
            && (start.Contains(':') || start == address.ToString())
            && IPNetwork.TryParse(start == text ? $"{address}/{address.GetAddressBytes().Length * 8}" : text, out var network))
        {
            return network;
        }

        throw new StartupException($"The setting Proxy__Trusted must be IP addresses or networks with commas between, such as 127.0.0.1,10.0.0.0/8. '{text}' is neither.");
    }
}
