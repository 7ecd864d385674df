using System.Net;
using System.Net.Sockets;

namespace Subscriptions.WebApi.Identity;

/// <summary>Limits failed sign-ins by client address, in this process.</summary>
internal sealed class SignInThrottle(TimeProvider time)
{
    public const int MostFailures = 10;

    public static readonly TimeSpan Window = TimeSpan.FromMinutes(5);

    private const int MostClients = 100_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, int> _attempts = [];
    private DateTimeOffset _windowEnd;

    /// <summary>Counts the attempt before it is made, so that parallel ones cannot slip past the limit.</summary>
    public bool TryBegin(IPAddress? address)
    {
        lock (_lock)
        {
            if (time.GetUtcNow() >= _windowEnd)
            {
                _attempts.Clear();
                _windowEnd = time.GetUtcNow() + Window;
            }

            var client = ClientOf(address);
            var attempts = _attempts.GetValueOrDefault(client);
            if (attempts >= MostFailures || (attempts == 0 && _attempts.Count >= MostClients))
                return false;

            _attempts[client] = attempts + 1;
            return true;
        }
    }

    /// <summary>Takes back this attempt alone, so that a reader's key cannot wipe the count of guesses at an admin's.</summary>
    public void Succeeded(IPAddress? address)
    {
        lock (_lock)
        {
            if (_attempts.TryGetValue(ClientOf(address), out var attempts) && attempts > 0)
                _attempts[ClientOf(address)] = attempts - 1;
        }
    }

    // One IPv6 client has a whole /64 to choose from.
    private static string ClientOf(IPAddress? address) => address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
        ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
        : $"{address}";
}
