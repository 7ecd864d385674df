using System.Collections.Concurrent;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Notifications.Webhooks;

namespace Subscriptions.Scenario.Tests.Notifications;

/// <summary>The network here is a fake that opens no socket, so nothing is sent to any of these addresses.</summary>
public sealed class AddressGuardTests
{
    private const string Public = "11.22.33.44";

    [Fact]
    public async Task A_live_server_connects_to_no_address_that_is_not_public()
    {
        string[] addresses =
        [
            "127.0.0.1", "0.0.0.0", "10.1.2.3", "172.31.255.255", "192.168.1.1", "169.254.1.1", "100.64.0.1", "198.18.0.1", "224.0.0.1", "255.255.255.255",
            "::1", "::", "fe80::1", "fc00::1", "fd12::1", "ff02::1", "::ffff:10.1.2.3", "::ffff:127.0.0.1", "::10.1.2.3", "64:ff9b::10.1.2.3", "2002:a01:203::1", "2001::1",
        ];
        var network = new FakeNetwork();
        await using var api = await Start(network);
        foreach (var (index, address) in addresses.Index())
            await Send(api, network, $"host{index}.test", address);

        await Send(api, network, "mixed.test", Public, "10.1.2.3");
        foreach (var literal in new[] { "10.1.2.3", "[::ffff:10.1.2.3]", "167838211", "0x0a.1.2.3" })
            await Send(api, network, literal);

        Assert.Empty(network.Dialled);
        var deliveries = await api.List("webhook-deliveries");
        Assert.Equal(addresses.Length + 5, deliveries.Count);
        Assert.All(deliveries, delivery => Assert.Contains("not public", delivery["attempts.0.reason"]));
    }

    [Fact]
    public async Task A_name_that_turns_private_is_refused_at_the_next_connection()
    {
        var network = new FakeNetwork();
        await using var api = await Start(network);
        await Send(api, network, "shifty.test", Public, "2600::1", "172.32.0.1");
        network.Names["shifty.test"] = ["192.168.1.1"];
        await api.Deliver(after: TimeSpan.FromSeconds(6));

        Assert.Equal([Public, "2600::1", "172.32.0.1"], network.Dialled);
        Assert.Contains("not public", Assert.Single(await api.List("webhook-deliveries"))["attempts.1.reason"]);
    }

    [Fact]
    public async Task A_setting_allows_the_networks_that_it_names_and_no_others()
    {
        var network = new FakeNetwork();
        await using var api = await Start(network, allowed: "10.1.0.0/16, fd12::/16");
        foreach (var (index, address) in new[] { "10.1.2.3", "10.2.0.1", "fd12::1", "127.0.0.1" }.Index())
            await Send(api, network, $"host{index}.test", address);

        Assert.Equal(["10.1.2.3", "fd12::1"], network.Dialled);
    }

    private static async Task<Service> Start(FakeNetwork network, string? allowed = null)
    {
        var api = await Office.Start(new ServiceOptions
        {
            Sandbox = false,
            Settings = { ["Webhooks:AllowedNetworks"] = allowed },
            Services = services => services.AddSingleton<INetwork>(network),
        });
        Assert.Same(network, api.Services.GetRequiredService<INetwork>());
        return api;
    }

    private static async Task Send(Service api, FakeNetwork network, string host, params string[] addresses)
    {
        network.Names[host] = addresses;
        await api.Post($"webhook-endpoints/{(await api.AddEndpoint($"https://{host}/hook")).Id}/send");
        await api.Deliver();
    }

    private sealed class FakeNetwork : INetwork
    {
        public ConcurrentDictionary<string, string[]> Names { get; } = [];

        public ConcurrentQueue<string> Dialled { get; } = [];

        public Task<IPAddress[]> ResolveAsync(string host, CancellationToken ct) => Task.FromResult(Names[host].Select(IPAddress.Parse).ToArray());

        public Task<Stream> ConnectAsync(IPAddress[] addresses, int port, CancellationToken ct)
        {
            Array.ForEach(addresses, address => Dialled.Enqueue(address.ToString()));
            throw new IOException("This network leads nowhere.");
        }
    }
}
