using Scalar.AspNetCore;

namespace Subscriptions.WebApi.Common;

/// <summary>Serves the committed OpenAPI document, which a test holds to the routes, and the page that shows it.</summary>
internal static class ApiReference
{
    public static void MapApiReference(this IEndpointRouteBuilder app)
    {
        app.MapGet("/openapi/v1.json", () => TypedResults.Stream(typeof(ApiReference).Assembly.GetManifestResourceStream("openapi.json")!, "application/json; charset=utf-8"))
            .AllowAnonymous().ExcludeFromDescription();
        app.MapScalarApiReference("/docs", page => page.WithTitle("Subscriptions API").DisableDefaultFonts().DisableTelemetry().DisableAgent().HideDeveloperTools()).AllowAnonymous();
    }
}
