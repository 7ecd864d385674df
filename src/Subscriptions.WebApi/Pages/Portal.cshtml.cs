using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Subscriptions.Application.Identity;
using Subscriptions.WebApi.Identity;
using Subscriptions.WebApi.Pages.Kit;
using Subscriptions.WebApi.Pages.SelfService;

namespace Subscriptions.WebApi.Pages;

/// <summary>The link's token moves into a cookie, so later addresses carry no credential and the visit ends when the token does.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class PortalModel(CustomerTokens tokens) : SitePage(PortalSite.Site)
{
    private const string Cookie = "subscriptions.portal";

    protected override Actor? Identify()
    {
        string? fromLink = Request.Query["token"];
        if (tokens.Read(fromLink ?? Request.Cookies[Cookie] ?? "") is not { } customerId)
            return null;

        if (fromLink is not null)
            Response.Cookies.Append(Cookie, fromLink, new CookieOptions { Path = PortalSite.Site.Root });

        // Anti-forgery tokens are tied to the user, so one customer's form is no good for another.
        var actor = new Actor(ActorKind.Customer, customerId);
        HttpContext.User = AccessControl.PrincipalOf(actor, Cookie);
        return actor;
    }
}
