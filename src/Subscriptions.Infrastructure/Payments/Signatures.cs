using System.Security.Cryptography;
using System.Text;

namespace Subscriptions.Infrastructure.Payments;

internal static class Signatures
{
    /// <summary>Checks a hex HMAC-SHA256 in constant time. Without a secret, nothing is genuine.</summary>
    public static bool IsGenuine(string? secret, byte[] signed, string? signature) =>
        !string.IsNullOrEmpty(secret) && CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), signed))), Encoding.UTF8.GetBytes(signature ?? ""));
}
