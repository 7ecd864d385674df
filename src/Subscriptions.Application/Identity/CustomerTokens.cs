using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace Subscriptions.Application.Identity;

/// <summary>Signed, short-lived tokens that speak for one customer. Nothing is stored, and they expire by billing time.</summary>
public sealed class CustomerTokens(ISecrets secrets, BillingTime time)
{
    public const string Prefix = "ct_";

    private const string Purpose = "customer-token";

    public string Issue(string customerId, Instant expiresAt)
    {
        var claims = $"{Prefix}{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(customerId))}.{expiresAt.ToUnixTimeSeconds()}";
        return $"{claims}.{secrets.Sign(Purpose, claims)}";
    }

    /// <returns>The customer's id, or null if the token is forged or has expired.</returns>
    public string? Read(string token)
    {
        if (token.Split('.') is not [var subject, var expiry, var signature] || !secrets.Verify(Purpose, $"{subject}.{expiry}", signature))
            return null;

        return time.Now.ToUnixTimeSeconds() < long.Parse(expiry, CultureInfo.InvariantCulture)
            ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(subject.AsSpan(Prefix.Length)))
            : null;
    }
}
