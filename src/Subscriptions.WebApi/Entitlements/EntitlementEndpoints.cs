using Subscriptions.Application.Entitlements;

namespace Subscriptions.WebApi.Entitlements;

internal static class EntitlementEndpoints
{
    public static void MapEntitlements(this IEndpointRouteBuilder api)
    {
        var entitlements = api.MapGroup("/customers/{id}/entitlements").WithTags("Entitlements");

        entitlements.MapQuery<ListEntitlementsQuery, Page<EntitlementDto>>("")
            .Describe("listEntitlements", "Check every feature", Roles.ReadersAndOwner);
        entitlements.MapGet("/{feature}", async (string id, string feature, long? quantity, ISender sender, CancellationToken ct) =>
                new SmallOk<EntitlementDto>(await sender.Send(new CheckEntitlementQuery(id, feature, quantity), ct)))
            .Describe("checkEntitlement", "Check one feature; the answer is 200 whether or not it is allowed", Roles.ReadersAndOwner);
        entitlements.MapPost("/{feature}/consume", async (string id, string feature, QuantityRequest? body, ISender sender, CancellationToken ct) =>
                new SmallOk<EntitlementDto>(await sender.Send(new ConsumeCommand(id, feature, body?.Quantity ?? 1), ct)))
            .Describe("consumeEntitlement", "Use some of a limit or quota, all or nothing", Roles.WritersAndOwner);

        // A customer who could release would have no limit.
        entitlements.MapPost("/{feature}/release", (string id, string feature, QuantityRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new ReleaseCommand(id, feature, body?.Quantity ?? 1), ct))
            .Describe("releaseEntitlement", "Give back some of a limit or quota", Roles.Writers);

        var sales = api.MapGroup("/sales").WithTags("Commission");
        sales.MapPost("", (ReportSaleCommand body, ISender sender, CancellationToken ct) => sender.CreatedAsync(body, null, ct))
            .Describe("reportSale", "Report a vendor's sale, once per reference, and get its fee", Roles.Writers);
        sales.MapQuery<ListSalesQuery, Page<SaleDocument>>("")
            .Describe("listSales", "List reported sales", Roles.ReadersAndOwner);
    }
}

internal sealed record QuantityRequest(long Quantity = 1);
