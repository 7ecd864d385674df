using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;

namespace Subscriptions.WebApi.Pages;

/// <summary>The page behind an invoice's pay link. The signed address is the credential, so there is no cookie to forge a request with.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
public sealed class PayModel(ISender sender, PayLinks links, PaymentProviders providers, SellerDetails seller, PublicAddress address, Caller caller) : PageModel
{
    public InvoiceDto Invoice { get; private set; } = null!;

    public SellerDetails Seller => seller;

    public IReadOnlyList<string> Providers => Invoice.Checkout is { PaymentId: null } collector
        ? [collector.Provider]
        : providers.NamesFor(new Money(Invoice.AmountDue, Invoice.Currency));

    public string? Error { get; private set; }

    /// <summary>Set for someone who came from the portal, to lead them back to it.</summary>
    public string? PortalUrl => Request.Query["from"] == "portal" ? address.UrlOf("/portal") : null;

    public static string NameOf(string provider) => provider == "paypal" ? "PayPal" : char.ToUpperInvariant(provider[0]) + provider[1..];

    public Task OnGetAsync(string id, string signature, CancellationToken ct) => LoadAsync(id, signature, ct);

    public async Task<IActionResult> OnGetPdfAsync(string id, string signature, CancellationToken ct)
    {
        await LoadAsync(id, signature, ct);
        var file = await sender.Send(new PrintInvoiceQuery(id, PrintFormat.Pdf), ct);
        return File(file.Content, "application/pdf", $"{file.Number}.pdf");
    }

    public async Task<IActionResult> OnPostAsync(string id, string signature, string? provider, CancellationToken ct)
    {
        await LoadAsync(id, signature, ct);
        try
        {
            return Redirect((await sender.Send(new OpenCheckoutCommand(id, provider ?? "", PortalUrl), ct)).Url);
        }
        catch (DomainException settled) when (settled.Code == "amount_carried_forward")
        {
            return Redirect(links.UrlOf(id));
        }
        catch (Exception error) when (error is DomainException or UnavailableException or InvalidInputException or RateLimitedException)
        {
            Error = error is UnavailableException ? "The payment service did not answer. Nothing was charged; please try again." : error.Message;
            return Page();
        }
    }

    private async Task LoadAsync(string id, string signature, CancellationToken ct)
    {
        Invoice = links.IsGenuine(id, signature) ? await sender.Send(new GetInvoiceQuery(id), ct) : throw new NotFoundException("invoice", id);
        caller.Identify(new Actor(ActorKind.Customer, Invoice.CustomerId));
    }
}
