using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Identity;
using Subscriptions.Application.Lifecycle;

namespace Subscriptions.WebApi.Pages;

/// <summary>Shows a customer their subscriptions and what they owe, from the link that comes with their token.</summary>
[AllowAnonymous]
public sealed class PortalModel(ISender sender, CustomerTokens tokens, Caller caller) : PageModel
{
    public CustomerDocument? Customer { get; private set; }

    public IReadOnlyList<SubscriptionDto> Subscriptions { get; private set; } = [];

    public IReadOnlyList<InvoiceDto> OpenInvoices { get; private set; } = [];

    public async Task OnGetAsync(string? token, CancellationToken ct)
    {
        if (tokens.Read(token ?? "") is not { } customerId)
        {
            Response.StatusCode = StatusCodes.Status401Unauthorized;
            return;
        }

        caller.Identify(new Actor(ActorKind.Customer, customerId));
        Customer = await sender.Send(new GetCustomerQuery(Caller.Me), ct);
        Subscriptions = (await sender.Send(new ListSubscriptionsQuery { Consistent = true }, ct)).Data;
        OpenInvoices = (await sender.Send(new ListInvoicesQuery { Status = "open" }, ct)).Data;
    }
}
