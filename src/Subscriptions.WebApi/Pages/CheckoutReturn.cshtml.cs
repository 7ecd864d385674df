using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.Application.Billing;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.WebApi.Pages;

/// <summary>Where every checkout ends. It has the outcome booked before the customer is sent on, so that what they bought is there.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
public sealed class CheckoutReturnModel(ISender sender, CheckoutLinks links, PayLinks payLinks, Caller caller) : PageModel
{
    public bool IsDeclined { get; private set; }

    public string InvoiceUrl { get; private set; } = "";

    public Task<IActionResult> OnGetAsync(string id, string signature, CancellationToken ct) => FinishAsync(new ConfirmCheckoutCommand(id), signature, ct);

    public Task<IActionResult> OnPostAsync(
        string id, string signature, [FromForm(Name = "razorpay_payment_id")] string? paymentId, [FromForm(Name = "razorpay_signature")] string? proof, CancellationToken ct) =>
        FinishAsync(new ConfirmCheckoutCommand(id, paymentId, proof), signature, ct);

    private async Task<IActionResult> FinishAsync(ConfirmCheckoutCommand command, string signature, CancellationToken ct)
    {
        var payment = links.IsGenuine(command.PaymentId, signature)
            ? await sender.Send(new GetPaymentQuery(command.PaymentId), ct)
            : throw new NotFoundException("payment", command.PaymentId);
        caller.Identify(new Actor(ActorKind.Provider, payment.Provider));
        try
        {
            payment = await sender.Send(command, ct);
            IsDeclined = payment.Status is PaymentStatus.Failed or PaymentStatus.Expired;
        }
        catch (Exception error) when (error is UnavailableException or RateLimitedException)
        {
            // The webhook or reconciliation settles it, and the page says so.
        }

        InvoiceUrl = payLinks.UrlOf(payment.InvoiceId);
        return payment.Status == PaymentStatus.Succeeded ? Redirect(new Uri(payment.ReturnUrl ?? InvoiceUrl).AbsoluteUri) : Page();
    }
}
