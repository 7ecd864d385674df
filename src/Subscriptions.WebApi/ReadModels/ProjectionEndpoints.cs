using Subscriptions.Application.ReadModels;

namespace Subscriptions.WebApi.ReadModels;

internal static class ProjectionEndpoints
{
    public static void MapProjections(this IEndpointRouteBuilder api)
    {
        var projections = api.MapGroup("/operations/projections").WithTags("Operations");

        projections.MapGet("", (ISender sender, CancellationToken ct) => sender.OkAsync(new GetProjectionStatusQuery(), ct))
            .Describe("getProjectionStatus", "See how far the read store trails, and its dead letters", Roles.Readers);
        projections.MapPost("/retry", (EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new RetryProjectionsCommand(), ct))
            .Describe("retryProjections", "Try the dead letters again", Roles.Admin);
    }
}
