namespace Subscriptions.WebApi.Common;

internal static class SafeHeaders
{
    private const string PagePolicy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>Pages get more than the API does: their addresses are credentials, and they show customers' text.</summary>
    public static void UseSafeHeaders(this WebApplication app) => app.Use((http, next) =>
    {
        var headers = http.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        if (!http.Request.Path.StartsWithSegments(Api.Root) && !http.Request.Path.StartsWithSegments("/docs"))
        {
            // The forms of the other pages lead on to a payment provider.
            headers.ContentSecurityPolicy = http.Request.Path.StartsWithSegments("/console") ? $"{PagePolicy}; form-action 'self'" : PagePolicy;
            headers["Referrer-Policy"] = "no-referrer";
            headers.CacheControl = "no-store";
        }

        return next(http);
    });
}
