using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Net.Http.Headers;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.WebApi.Hosting;

internal sealed class CorsSettings
{
    public const string Section = "Cors";

    /// <summary>With commas between.</summary>
    public string? Origins { get; set; }
}

/// <summary>Lets scripts on the origins that the settings name call the API. The pages, which trust cookies, stay closed to them.</summary>
internal static class CrossOrigin
{
    public static void AddCrossOrigin(this IServiceCollection services, CorsSettings settings)
    {
        if (settings.Origins.Entries() is not [_, ..] origins)
            return;

        // A test of the origin, unlike a list of one, makes answers vary by origin for caches.
        var allowed = origins.Select(OriginOf).ToHashSet();
        services.AddCors().AddSingleton(new CorsPolicyBuilder()
            .SetIsOriginAllowed(allowed.Contains)
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders(HeaderNames.Location, HeaderNames.RetryAfter, HeaderNames.ContentDisposition)
            .SetPreflightMaxAge(TimeSpan.FromHours(1))
            .Build());
    }

    /// <summary>Belongs before access control, because a browser's preflight request carries no key.</summary>
    public static void UseCrossOrigin(this WebApplication app)
    {
        if (app.Services.GetService<CorsPolicy>() is { } policy)
            app.UseWhen(http => http.Request.Path.StartsWithSegments(Api.Root), api => api.UseMiddleware<CorsMiddleware>(policy));
    }

    /// <summary>As a browser sends it: in lower-case ASCII, with no default port and no slash.</summary>
    private static string OriginOf(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? new UriBuilder(uri) { Host = uri.IdnHost }.Uri.GetLeftPart(UriPartial.Authority)
            : throw new StartupException($"The setting Cors__Origins must be origins with commas between, such as https://app.example.com, with no path or wildcard. '{text}' is not one.");
}
