using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Subscriptions.WebApi.Identity;

/// <summary>Console sign-in through the business's identity provider, by the code flow with PKCE.</summary>
internal sealed class OidcSettings
{
    public const string Section = "Oidc";

    private const string CallbackPath = $"{ConsoleSession.Root}/oidc-callback";

    private static readonly JwtSettings Defaults = new();

    public string? Authority { get; set; }

    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    /// <summary>Separated by spaces.</summary>
    public string Scopes { get; set; } = "openid profile email";

    public string RoleClaim { get; set; } = Defaults.RoleClaim;

    public string AdminRole { get; set; } = Defaults.AdminRole;

    public string ReaderRole { get; set; } = Defaults.ReaderRole;

    public bool IsEnabled => !string.IsNullOrEmpty(Authority + ClientId + ClientSecret);

    /// <summary>Checks the settings now, rather than at the first sign-in.</summary>
    public Action<OpenIdConnectOptions> Configure()
    {
        if (!JwtSettings.IsSafeAuthority(Authority))
            throw new StartupException("The setting Oidc__Authority must be an https address.");
        if (string.IsNullOrEmpty(ClientId))
            throw new StartupException("The setting Oidc__ClientId is required with Oidc__Authority.");

        return options =>
        {
            (options.Authority, options.ClientId, options.ClientSecret) = (Authority, ClientId, ClientSecret);
            (options.SignInScheme, options.CallbackPath, options.MapInboundClaims) = (ConsoleSession.Scheme, CallbackPath, false);
            options.RequireHttpsMetadata = !new Uri(Authority!).IsLoopback;

            // A redirect carries SameSite=Lax cookies; a posted form would not.
            (options.ResponseType, options.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
            (options.RemoteSignOutPath, options.SignedOutCallbackPath) = (PathString.Empty, PathString.Empty);
            options.Scope.Clear();
            foreach (var scope in Scopes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Prepend("openid").Distinct())
                options.Scope.Add(scope);

            options.Events = new OpenIdConnectEvents
            {
                OnRedirectToIdentityProvider = context =>
                {
                    context.ProtocolMessage.RedirectUri = context.HttpContext.RequestServices.GetRequiredService<PublicAddress>().UrlOf(CallbackPath);
                    return Task.CompletedTask;
                },
                OnTicketReceived = Adopt,
                OnRemoteFailure = context => Refuse(context.Response, context.HandleResponse, "provider"),
            };
        };
    }

    private static Task Refuse(HttpResponse response, Action markHandled, string problem)
    {
        response.Redirect($"{ConsoleSession.SignInPath}?problem={problem}");
        markHandled();
        return Task.CompletedTask;
    }

    private Task Adopt(TicketReceivedContext context)
    {
        var user = context.Principal!;
        ActorKind? kind = user.HasClaim(RoleClaim, AdminRole) ? ActorKind.Admin : user.HasClaim(RoleClaim, ReaderRole) ? ActorKind.Reader : null;
        if (kind is null || user.FindFirstValue("sub") is not { } subject || !InputRules.IsId(subject))
            return Refuse(context.Response, context.HandleResponse, "role");

        context.Principal = ConsoleSession.PrincipalOf(new Actor(kind.Value, subject));
        return Task.CompletedTask;
    }
}
