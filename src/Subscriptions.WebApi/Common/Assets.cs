using Microsoft.AspNetCore.StaticFiles;

namespace Subscriptions.WebApi.Common;

/// <summary>Styles and scripts are inside the program, so it serves them from any working folder.</summary>
internal static class Assets
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    public static void MapAssets(this IEndpointRouteBuilder app)
    {
        app.MapGet("/assets/{name}", Serve).AllowAnonymous().ExcludeFromDescription();
        app.MapGet("/", () => TypedResults.Redirect("docs")).AllowAnonymous().ExcludeFromDescription();
    }

    private static Results<FileStreamHttpResult, NotFound> Serve(string name, HttpResponse response)
    {
        if (typeof(Assets).Assembly.GetManifestResourceStream($"Assets/{name}") is not { } content || !ContentTypes.TryGetContentType(name, out var type))
            return TypedResults.NotFound();

        response.Headers.CacheControl = "no-cache";
        return TypedResults.Stream(content, type, entityTag: new($"\"{typeof(Assets).Module.ModuleVersionId:N}\""));
    }
}
