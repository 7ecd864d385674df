using Subscriptions.Application.Audit;

namespace Subscriptions.WebApi.Audit;

internal static class AuditEndpoints
{
    public static void MapAudit(this IEndpointRouteBuilder api) =>
        api.MapPost("/operations/verify", (EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new VerifyCommand(), ct)).WithTags("Operations")
            .Describe("verifyBooks", "Audit the books, and compare the read models with SQL", Roles.Admin);
}
