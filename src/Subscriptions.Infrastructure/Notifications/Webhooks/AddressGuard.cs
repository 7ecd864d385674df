using System.Net;
using System.Net.Sockets;

namespace Subscriptions.Infrastructure.Notifications.Webhooks;

/// <summary>Keeps whoever may add an endpoint from reaching into the network that this service runs in.</summary>
internal sealed class AddressGuard(bool allowsAll, IReadOnlyList<IPNetwork> allowed)
{
    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");

    private static readonly IPNetwork[] NotPublic =
    [
        .. new[]
        {
            // This host, private, carrier-grade NAT and link-local.
            "0.0.0.0/8", "127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "169.254.0.0/16",

            // Azure's platform address, which looks public and is not.
            "168.63.129.16/32",

            // Protocol assignments, relays, benchmarks, documentation, multicast and reserved.
            "192.0.0.0/24", "192.88.99.0/24", "198.18.0.0/15", "192.0.2.0/24", "198.51.100.0/24", "203.0.113.0/24", "224.0.0.0/3",

            // Teredo and 6to4, which tunnel to any IPv4 address, and documentation.
            "2001::/23", "2002::/16", "2001:db8::/32", "3fff::/20",
        }.Select(text => IPNetwork.Parse(text)),
    ];

    public bool Allows(IPAddress address)
    {
        var target = address.IsIPv4MappedToIPv6 || Nat64.Contains(address) ? new IPAddress(address.GetAddressBytes()[^4..]) : address;
        return allowsAll || allowed.Any(network => network.Contains(target)) || IsPublic(target);
    }

    /// <summary>IPv6 loopback, unique-local, link-local and multicast all lie outside global unicast.</summary>
    private static bool IsPublic(IPAddress address) =>
        (address.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(address)) && !NotPublic.Any(network => network.Contains(address));
}
