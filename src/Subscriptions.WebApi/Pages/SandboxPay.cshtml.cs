using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.Application.Payments;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Payments;

namespace Subscriptions.WebApi.Pages;

/// <summary>Stands where a provider's hosted checkout would. A live database has no sandbox payments, so there it finds nothing.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
public sealed class SandboxPayModel(ISender sender, Caller caller) : PageModel
{
    public PaymentDocument Payment { get; private set; } = null!;

    public async Task OnGetAsync(string id, CancellationToken ct) =>
        Payment = await sender.Send(new GetPaymentQuery(id), ct) is { Provider: SandboxCards.Provider } payment ? payment : throw new NotFoundException("payment", id);

    public async Task<IActionResult> OnPostAsync(string id, string? outcome, CancellationToken ct)
    {
        SandboxCard? card = outcome switch
        {
            "succeed" => SandboxCard.Succeeds,
            "succeed_then_decline" => SandboxCard.Declines,
            "decline" => null,
            _ => throw new InvalidInputException(nameof(outcome), "Must be one of: succeed, succeed_then_decline, decline."),
        };
        caller.Identify(new Actor(ActorKind.Provider, SandboxCards.Provider));
        Payment = await sender.Send(new CompleteSandboxCheckoutCommand(id, card), ct);
        return Payment is { Status: PaymentStatus.Succeeded, ReturnUrl: { } url } ? Redirect(new Uri(url).AbsoluteUri) : Page();
    }
}
