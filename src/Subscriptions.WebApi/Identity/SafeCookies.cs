namespace Subscriptions.WebApi.Identity;

/// <summary>Every cookie is HttpOnly, SameSite and Secure, whichever part of the framework sets it.</summary>
internal static class SafeCookies
{
    public static void UseSafeCookies(this WebApplication app) => app.UseCookiePolicy(new CookiePolicyOptions
    {
        OnAppendCookie = cookie => Harden(cookie.Context, cookie.CookieOptions),
        OnDeleteCookie = cookie => Harden(cookie.Context, cookie.CookieOptions),
    });

    /// <summary>A proxy that ends TLS may call us on loopback too, so the public address has a say.</summary>
    private static bool IsLocalPlainHttp(HttpContext http) =>
        !http.Request.IsHttps
        && !http.RequestServices.GetRequiredService<PublicAddress>().BaseUrl.StartsWith("https:", StringComparison.OrdinalIgnoreCase)
        && Uri.TryCreate($"http://{http.Request.Host}", UriKind.Absolute, out var host) && host.IsLoopback;

    // Lax, because people come back from identity and payment providers by a link.
    private static void Harden(HttpContext http, CookieOptions cookie) =>
        (cookie.HttpOnly, cookie.SameSite, cookie.Secure) = (true, SameSiteMode.Lax, !IsLocalPlainHttp(http));
}
