using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.Application.Identity;
using Subscriptions.WebApi.Identity;

namespace Subscriptions.WebApi.Pages;

/// <summary>It checks its anti-forgery token itself, to answer a stale one with the form.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class SignInModel(IKeyDirectory keys, SignInThrottle throttle, OidcSettings oidc, IAntiforgery antiforgery, SandboxLinks? links = null) : PageModel
{
    private const string ProviderFailed = "Single sign-on did not complete. Try again, or use an API key.";

    public string? Error { get; private set; }

    public bool OffersSingleSignOn => oidc.IsEnabled;

    public string Destination => Request.Query["returnUrl"] is [{ } url] && Url.IsLocalUrl(url) && url.StartsWith(ConsoleSession.Root, StringComparison.Ordinal) && url.All(char.IsAscii)
        ? url
        : ConsoleSession.Root;

    public async Task<IActionResult> OnGetAsync(string? link, string? problem)
    {
        if (link is null)
        {
            return problem is null ? Page()
                : Refuse(StatusCodes.Status403Forbidden, problem == "role" ? "Your account has no role in this console. Ask for the admin or the reader role." : ProviderFailed);
        }

        if (links?.IsValid(link) != true)
            return Refuse(StatusCodes.Status401Unauthorized, "This link has expired. Sign in with the admin key, or start the sandbox again for a new link.");

        await ConsoleSession.BeginAsync(HttpContext, SandboxLinks.Holder);
        return LocalRedirect(Destination);
    }

    public async Task<IActionResult> OnGetOidcAsync()
    {
        if (!oidc.IsEnabled)
            return Page();

        try
        {
            await HttpContext.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, new AuthenticationProperties { RedirectUri = Destination });
            return new EmptyResult();
        }
        catch (InvalidOperationException unreachable) when (unreachable.InnerException is not null)
        {
            return Refuse(StatusCodes.Status503ServiceUnavailable, ProviderFailed);
        }
    }

    public async Task<IActionResult> OnPostAsync(string? key, CancellationToken ct)
    {
        if (!await antiforgery.IsRequestValidAsync(HttpContext))
            return Refuse(StatusCodes.Status400BadRequest, "The form has expired, so try again. Signing in needs cookies, and HTTPS anywhere but on localhost.");

        var client = HttpContext.Connection.RemoteIpAddress;
        if (!throttle.TryBegin(client))
        {
            Response.Headers.RetryAfter = $"{SignInThrottle.Window.TotalSeconds}";
            return Refuse(StatusCodes.Status429TooManyRequests, $"Too many failed attempts. Try again in {SignInThrottle.Window.TotalMinutes} minutes.");
        }

        key = key?.Trim() ?? "";
        if (await keys.FindAsync(key, ct) is not { } actor)
            return Refuse(StatusCodes.Status401Unauthorized, "That key is not known, or was revoked.");
        if (!ConsoleSession.Staff.Admits(actor))
            return Refuse(StatusCodes.Status403Forbidden, "An app key is for servers. Sign in with an admin or a reader key.");

        throttle.Succeeded(client);
        await ConsoleSession.BeginAsync(HttpContext, actor, key);
        return LocalRedirect(Destination);
    }

    private PageResult Refuse(int status, string error)
    {
        (Response.StatusCode, Error) = (status, error);
        return Page();
    }
}
