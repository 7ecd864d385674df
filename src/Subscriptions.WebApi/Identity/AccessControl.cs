using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;

namespace Subscriptions.WebApi.Identity;

/// <summary>Every route is closed unless it names its roles or is marked public.</summary>
internal static class AccessControl
{
    private const string KindClaim = "subscriptions:kind";
    private const string IdClaim = "subscriptions:id";

    public static void AddAccessControl(this IServiceCollection services, JwtSettings jwt)
    {
        // Otherwise the console's cookie, where it is the only scheme, would count on every page.
        AppContext.SetSwitch("Microsoft.AspNetCore.Authentication.SuppressAutoDefaultScheme", true);
        if (jwt.IsEnabled)
            services.AddAuthentication().AddJwtBearer(jwt.Configure());

        services.AddSingleton(jwt).AddSingleton<ApiGate>().AddSingleton<IAuthorizationPolicyProvider, UncachedPolicies>().AddAuthorization();
    }

    public static void UseApiAccess(this WebApplication app) => app.Use(app.Services.GetRequiredService<ApiGate>().InvokeAsync);

    /// <summary>Comes last, because the API's routes, which have no cookies, skip all from here on.</summary>
    public static void UsePageAccess(this WebApplication app)
    {
        app.Use((http, next) => (http.GetEndpoint() is { RequestDelegate: { } route } endpoint && endpoint.Metadata.GetMetadata<AllowedRoles>() is not null ? route : next)(http));
        app.UseSafeCookies();
        app.UseAuthentication();
        app.UseAuthorization();
    }

    /// <summary>Only these two claims count, so nothing else in a token can pass for a role.</summary>
    public static ClaimsPrincipal PrincipalOf(Actor actor, string scheme) =>
        new(new ClaimsIdentity([new Claim(KindClaim, actor.Kind.ToString()), new Claim(IdClaim, actor.Id ?? "")], scheme));

    public static Actor? ActorOf(ClaimsPrincipal user) =>
        user.FindFirstValue(KindClaim) is { } kind ? new Actor(Enum.Parse<ActorKind>(kind), user.FindFirstValue(IdClaim)) : null;

    public static bool Admits(this Roles roles, Actor? actor) => (roles & RoleOf(actor)) != Roles.None;

    private static Roles RoleOf(Actor? actor) => actor?.Kind switch
    {
        ActorKind.Admin => Roles.Admin,
        ActorKind.App => Roles.App,
        ActorKind.Reader => Roles.Reader,
        ActorKind.Customer => Roles.Owner,
        _ => Roles.None,
    };

    /// <summary>Filling the cache would compile every route a second time at start-up, and the pages have only one policy.</summary>
    private sealed class UncachedPolicies(IOptions<AuthorizationOptions> options) : DefaultAuthorizationPolicyProvider(options)
    {
        public override bool AllowsCachingPolicies => false;
    }
}
