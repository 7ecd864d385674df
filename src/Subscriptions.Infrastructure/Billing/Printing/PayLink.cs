using System.Globalization;

namespace Subscriptions.Infrastructure.Billing.Printing;

internal static class PayLink
{
    /// <summary>The address in ASCII, as PDF links require, or null unless it is an http or https address.</summary>
    public static string? Target(string payUrl)
    {
        if (!Uri.TryCreate(payUrl, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
            return null;

        try
        {
            return new UriBuilder(uri) { Host = new IdnMapping().GetAscii(uri.Host) }.Uri.AbsoluteUri;
        }
        catch (Exception error) when (error is ArgumentException or UriFormatException)
        {
            // Uri accepts some host names that have no ASCII form, and no browser could open them.
            return null;
        }
    }
}
