using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.Application.Billing;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;

namespace Subscriptions.WebApi.Pages;

/// <summary>Opens Razorpay's checkout, which is a script rather than a page of its own.</summary>
[AllowAnonymous]
public sealed class CheckoutModel(ISender sender, CheckoutLinks links, PayLinks payLinks, PaymentProviders providers, SellerDetails seller) : PageModel
{
    private const string Razorpay = "https://*.razorpay.com";

    public PaymentDocument Payment { get; private set; } = null!;

    public InvoiceDto Invoice { get; private set; } = null!;

    public CheckoutScript Script { get; private set; } = null!;

    public SellerDetails Seller => seller;

    public string ReturnUrl => links.ReturnOf(Payment.Id);

    public async Task<IActionResult> OnGetAsync(string id, string signature, CancellationToken ct)
    {
        Payment = links.IsGenuine(id, signature) ? await sender.Send(new GetPaymentQuery(id), ct) : throw new NotFoundException("payment", id);
        Invoice = await sender.Send(new GetInvoiceQuery(Payment.InvoiceId), ct);
        if (Invoice.Status != InvoiceStatus.Open || providers.Find(Payment.Provider) is not IScriptedCheckout provider || Payment.ProviderReference is not { } order)
            return Redirect(payLinks.UrlOf(Invoice.Id));

        Script = provider.ScriptFor(new Money(Payment.Amount, Payment.Currency), order);
        Response.Headers.ContentSecurityPolicy =
            $"default-src {Razorpay}; script-src 'self' {Razorpay}; style-src 'self' 'unsafe-inline' {Razorpay}; img-src 'self' data: {Razorpay}; base-uri 'none'; frame-ancestors 'none'";

        // Razorpay checks which site opens its checkout. The path is a credential, and stays here.
        Response.Headers["Referrer-Policy"] = "strict-origin";
        return Page();
    }
}
