using Microsoft.AspNetCore.Mvc;
using Subscriptions.Application.Transfers;

namespace Subscriptions.WebApi.Transfers;

internal static class TransferEndpoints
{
    public static void MapTransfers(this IEndpointRouteBuilder api)
    {
        var transfers = api.MapGroup("").WithTags("Import, export and erasure");

        transfers.MapPost("/imports/subscriptions", Import)
            .WithMetadata(new RequestSizeLimitAttribute(ImportSubscriptionsCommand.MostBytes), new RawBody("text/csv"))
            .Describe("importSubscriptions", "Move customers, subscriptions and credits in from a CSV file", Roles.Admin);
        transfers.MapQuery<ListImportsQuery, Page<ImportRunDto>>("/imports")
            .Describe("listImports", "See how far imports have come", Roles.Readers);
        transfers.MapQuery<ExportCustomerQuery, CustomerExport>("/customers/{id}/export")
            .Describe("exportCustomer", "Get all that is kept about a customer", Roles.Admin | Roles.App | Roles.Owner);
        transfers.MapPost("/customers/{id}/erasure", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new EraseCustomerCommand(id), ct))
            .Describe("eraseCustomer", "Erase a customer's personal data", Roles.Admin);
    }

    private static async Task<Ok<ImportResult>> Import(HttpRequest request, bool? dryRun, string? dateOrder, IImportFiles files, ISender sender, CancellationToken ct)
    {
        DateOrder? order = dateOrder?.ToLowerInvariant() switch
        {
            null => null,
            "dmy" => DateOrder.Dmy,
            "mdy" => DateOrder.Mdy,
            _ => throw new InvalidInputException(nameof(dateOrder), "Must be one of: dmy, mdy."),
        };
        using var file = await files.ReceiveAsync(request.Body, ImportSubscriptionsCommand.Columns, ct);
        return await sender.OkAsync(new ImportSubscriptionsCommand(file, dryRun == true, order), ct);
    }
}
