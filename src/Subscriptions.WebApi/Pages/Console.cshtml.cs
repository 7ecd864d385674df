using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Subscriptions.Application.Transfers;
using Subscriptions.WebApi.Identity;
using Subscriptions.WebApi.Pages.Admin;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages;

[Authorize(AuthenticationSchemes = ConsoleSession.Scheme)]
[IgnoreAntiforgeryToken]
[RequestSizeLimit(ImportSubscriptionsCommand.MostBytes + Problems.MaxBodyBytes)]
internal sealed class ConsoleModel() : SitePage(ConsoleSite.Site)
{
    protected override Actor? Identify() => AccessControl.ActorOf(User);
}
