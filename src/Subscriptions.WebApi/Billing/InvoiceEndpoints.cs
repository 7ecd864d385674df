using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Customers;

namespace Subscriptions.WebApi.Billing;

internal static class InvoiceEndpoints
{
    public static void MapInvoices(this IEndpointRouteBuilder api)
    {
        var invoices = api.MapGroup("/invoices").WithTags("Invoices");
        invoices.MapQuery<ListInvoicesQuery, Page<InvoiceDto>>("")
            .Describe("listInvoices", "List invoices", Roles.ReadersAndOwner);
        invoices.MapQuery<GetInvoiceQuery, InvoiceDto>("/{id}")
            .Describe("getInvoice", "Get an invoice", Roles.ReadersAndOwner);
        invoices.MapPost("/{id}/void", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new VoidInvoiceCommand(id), ct))
            .Describe("voidInvoice", "Void an open invoice", Roles.Admin);
        invoices.MapPrints("Invoice", "an invoice", (id, format) => new PrintInvoiceQuery(id, format));

        api.MapQuery<ListOrdersQuery, Page<OrderDto>>("/orders").WithTags("Invoices")
            .Describe("listOrders", "List orders", Roles.ReadersAndOwner);

        var notes = api.MapGroup("/credit-notes").WithTags("Credit notes and refunds");
        notes.MapQuery<ListCreditNotesQuery, Page<CreditNoteDocument>>("")
            .Describe("listCreditNotes", "List credit notes", Roles.ReadersAndOwner);
        notes.MapQuery<GetCreditNoteQuery, CreditNoteDocument>("/{id}")
            .Describe("getCreditNote", "Get a credit note", Roles.ReadersAndOwner);
        notes.MapPrints("CreditNote", "a credit note", (id, format) => new PrintCreditNoteQuery(id, format));

        var balance = api.MapGroup("/customers/{id}/balance").WithTags("Customers");
        balance.MapQuery<ListBalanceEntriesQuery, Page<BalanceEntryDocument>>("/entries")
            .Describe("listBalanceEntries", "List the movements of a customer's balance", Roles.ReadersAndOwner);
        balance.MapPost("/adjustments", (string id, BalanceAdjustmentRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync<CustomerDocument>(new AdjustBalanceCommand(id, body.Amount, body.Currency, body.Reason), ct))
            .Describe("adjustBalance", "Give credit on the balance, or take it back", Roles.Admin);
    }

    private static void MapPrints(this RouteGroupBuilder group, string name, string words, Func<string, PrintFormat, IQuery<PrintedFile>> query)
    {
        group.MapGet("/{id}/pdf", async (string id, HttpResponse response, ISender sender, CancellationToken ct) =>
                PrintedFiles.Send(await sender.Send(query(id, PrintFormat.Pdf), ct), response))
            .Produces<Stream>(contentType: "application/pdf")
            .Describe($"get{name}Pdf", $"Get {words} as a PDF", Roles.ReadersAndOwner);
        group.MapGet("/{id}/html", async (string id, HttpResponse response, ISender sender, CancellationToken ct) =>
                PrintedFiles.Send(await sender.Send(query(id, PrintFormat.Html), ct), response))
            .Produces<string>(contentType: "text/html")
            .Describe($"get{name}Html", $"Get {words} as a page to print", Roles.ReadersAndOwner);
    }
}

internal sealed record BalanceAdjustmentRequest(long Amount, Currency Currency, string Reason);
