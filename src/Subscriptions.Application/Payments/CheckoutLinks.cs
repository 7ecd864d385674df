namespace Subscriptions.Application.Payments;

/// <summary>Our own pages around a provider's checkout, and the addresses that customers may be sent on to.</summary>
public sealed class CheckoutLinks(ISecrets secrets, PublicAddress address, PaymentPolicy policy)
{
    private const string Purpose = "checkout-link";

    public string PageOf(string paymentId) => address.UrlOf($"/checkout/{paymentId}/{secrets.Sign(Purpose, paymentId)}");

    public string ReturnOf(string paymentId) => $"{PageOf(paymentId)}/return";

    public bool IsGenuine(string paymentId, string signature) => secrets.Verify(Purpose, paymentId, signature);

    /// <summary>Otherwise anyone with a customer token could make our domain redirect to theirs.</summary>
    public void EnsureAllowed(string? returnUrl)
    {
        if (returnUrl is not null && !policy.ReturnUrls.Append(new Uri(address.UrlOf("/"))).Any(allowed => Covers(allowed, new Uri(returnUrl))))
            throw new InvalidInputException("returnUrl", "Is not below any address in the setting Payments__ReturnUrls.");
    }

    private static bool Covers(Uri allowed, Uri url) =>
        url.UserInfo.Length == 0 && (url.Scheme, url.IdnHost, url.Port) == (allowed.Scheme, allowed.IdnHost, allowed.Port)
        && $"{url.AbsolutePath}/".StartsWith($"{allowed.AbsolutePath.TrimEnd('/')}/", StringComparison.Ordinal);
}
