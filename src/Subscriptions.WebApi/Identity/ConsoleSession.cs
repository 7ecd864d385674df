using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Subscriptions.Application.Identity;

namespace Subscriptions.WebApi.Identity;

/// <summary>The console's cookie. It is not the default scheme, so only pages that name it accept it, and the API never does.</summary>
internal static class ConsoleSession
{
    public const string Scheme = "Console";
    public const string Root = "/console";
    public const string SignInPath = $"{Root}/sign-in";

    /// <summary>An app key is a server's, not a person's.</summary>
    public const Roles Staff = Roles.Admin | Roles.Reader;

    private const string KeyItem = "key";

    public static void AddConsoleSignIn(this IServiceCollection services, OidcSettings oidc, bool sandbox)
    {
        services.AddDataProtection().SetApplicationName("Subscriptions").DisableAutomaticKeyGeneration();
        services.AddOptions<KeyManagementOptions>().Configure<ISecrets>((keys, secrets) => keys.XmlRepository = new SharedPageKey(secrets));
        services.AddSingleton(oidc).AddSingleton<SignInThrottle>();
        if (sandbox)
            services.AddSingleton<SandboxLinks>();

        var authentication = services.AddAuthentication().AddCookie(Scheme, options =>
        {
            (options.Cookie.Name, options.Cookie.Path, options.LoginPath) = ("subscriptions.console", Root, SignInPath);
            (options.ExpireTimeSpan, options.SlidingExpiration) = (TimeSpan.FromHours(8), false);
            options.Events.OnValidatePrincipal = EndWithKeyAsync;

            // Relative, because behind a proxy the request's own scheme and host are not the browser's.
            options.Events.OnRedirectToLogin = context =>
            {
                context.Response.Redirect(SignInPath + QueryString.Create("returnUrl", context.Request.Path + context.Request.QueryString));
                return Task.CompletedTask;
            };
        });
        if (oidc.IsEnabled)
            authentication.AddOpenIdConnect(oidc.Configure());
    }

    public static ClaimsPrincipal PrincipalOf(Actor actor) => AccessControl.PrincipalOf(actor, Scheme);

    /// <param name="key">Travels inside the encrypted cookie, to be looked up again at every request.</param>
    public static Task BeginAsync(HttpContext http, Actor actor, string? key = null) =>
        http.SignInAsync(Scheme, PrincipalOf(actor), new AuthenticationProperties { Items = { [KeyItem] = key ?? "" } });

    private static async Task EndWithKeyAsync(CookieValidatePrincipalContext context)
    {
        var http = context.HttpContext;
        if (context.Properties.GetString(KeyItem) is { Length: > 0 } key
            && await http.RequestServices.GetRequiredService<IKeyDirectory>().FindAsync(key, http.RequestAborted) != AccessControl.ActorOf(context.Principal!))
        {
            context.RejectPrincipal();
            await http.SignOutAsync(Scheme);
        }
    }
}
