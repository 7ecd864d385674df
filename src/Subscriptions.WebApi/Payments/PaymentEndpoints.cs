using Subscriptions.Application.Payments;

namespace Subscriptions.WebApi.Payments;

internal static class PaymentEndpoints
{
    public static void MapPayments(this IEndpointRouteBuilder app, IEndpointRouteBuilder api)
    {
        var paying = api.MapGroup("").WithTags("Payments");
        paying.MapPost("/invoices/{id}/payments", (string id, OfflinePaymentRequest body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new RecordOfflinePaymentCommand(id, body.Method, body.Reference, body.Notes), payment => $"payments/{payment.Id}", ct))
            .Describe("recordPayment", "Record an offline payment of what is due", Roles.Writers);
        paying.MapPost("/invoices/{id}/checkout", (string id, CheckoutRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new OpenCheckoutCommand(id, body.Provider, body.ReturnUrl), ct))
            .Describe("openCheckout", "Get a provider's page for paying an invoice", Roles.WritersAndOwner);
        paying.MapPost("/invoices/{id}/charge", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ChargeInvoiceCommand(id), ct))
            .Describe("chargeInvoice", "Charge the saved payment method now", Roles.WritersAndOwner);
        paying.MapQuery<ListPaymentsQuery, Page<PaymentDocument>>("/payments")
            .Describe("listPayments", "List payments and attempts", Roles.ReadersAndOwner);
        paying.MapQuery<GetPaymentQuery, PaymentDocument>("/payments/{id}")
            .Describe("getPayment", "Get a payment", Roles.ReadersAndOwner);
        paying.MapPost("/payments/{id}/confirm", (string id, ConfirmRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new ConfirmCheckoutCommand(id, body?.ProviderPaymentId, body?.Signature), ct))
            .Describe("confirmPayment", "Ask the provider now what became of a checkout, and capture it if it is approved", Roles.WritersAndOwner);
        paying.MapPost("/customers/{id}/card-update", (string id, ProviderPageRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new OpenProviderPageCommand(id, ProviderPage.CardUpdate, body.Provider, body.ReturnUrl), ct))
            .Describe("openCardUpdate", "Get a provider's page for saving a new card", Roles.WritersAndOwner);
        paying.MapPost("/customers/{id}/billing-portal", (string id, ProviderPageRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new OpenProviderPageCommand(id, ProviderPage.BillingPortal, body.Provider, body.ReturnUrl), ct))
            .Describe("openBillingPortal", "Get a link to the provider's billing portal", Roles.WritersAndOwner);
        paying.MapQuery<ListDisputesQuery, Page<DisputeDocument>>("/disputes")
            .Describe("listDisputes", "List disputes", Roles.Readers);
        app.MapWebhooks(api);

        var giving = api.MapGroup("").WithTags("Credit notes and refunds");
        giving.MapPost("/invoices/{id}/credit-notes", (string id, CreditInvoiceRequest? body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new CreditInvoiceCommand(id, body?.Amount, body?.Reason, Refund: false), PathOf, ct))
            .Describe("creditInvoice", "Credit some or all of a paid invoice to the customer's balance", Roles.Admin);
        giving.MapPost("/invoices/{id}/refunds", (string id, CreditInvoiceRequest? body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new CreditInvoiceCommand(id, body?.Amount, body?.Reason, Refund: true), PathOf, ct))
            .Describe("refundInvoice", "Refund some or all of a paid invoice, with a credit note", Roles.Admin);
        giving.MapPost("/customers/{id}/balance/refunds", (string id, BalanceRefundRequest body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new RefundBalanceCommand(id, body.Currency, body.Amount), null, ct))
            .Describe("refundBalance", "Send credit on the balance back through the customer's payments", Roles.Admin);
        giving.MapQuery<ListRefundsQuery, Page<RefundDocument>>("/refunds")
            .Describe("listRefunds", "List refunds", Roles.ReadersAndOwner);
    }

    private static string PathOf(CreditResult result) => $"credit-notes/{result.CreditNote.Id}";
}

internal sealed record OfflinePaymentRequest(OfflineMethod Method, string? Reference = null, string? Notes = null);

internal sealed record CheckoutRequest(string Provider, string? ReturnUrl = null);

internal sealed record ConfirmRequest(string? ProviderPaymentId = null, string? Signature = null);

internal sealed record ProviderPageRequest(string Provider, string ReturnUrl);

internal sealed record CreditInvoiceRequest(long? Amount = null, string? Reason = null);

internal sealed record BalanceRefundRequest(Currency Currency, long? Amount = null);
