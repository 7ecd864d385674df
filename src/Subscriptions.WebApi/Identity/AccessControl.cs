using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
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
        var authentication = services.AddAuthentication(BearerHandler.Name).AddScheme<AuthenticationSchemeOptions, BearerHandler>(BearerHandler.Name, options =>
        {
            // Every JWT starts with the encoded "{" of its header.
            if (jwt.IsEnabled)
                options.ForwardDefaultSelector = http => BearerHandler.TokenOf(http.Request) is ['e', 'y' or 'w', ..] token && token.Count('.') == 2 ? JwtBearerDefaults.AuthenticationScheme : null;
        });
        if (jwt.IsEnabled)
            authentication.AddJwtBearer(jwt.Configure());

        services.AddSingleton<IAuthorizationPolicyProvider, UncachedPolicies>();

        // What matches no route goes on to its 404, 405 or 415.
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder()
            .RequireAssertion(context => ((HttpContext)context.Resource!).GetEndpoint() is not RouteEndpoint route || Admits(route, ActorOf(context.User)))
            .Build());
    }

    public static void UseAccessControl(this WebApplication app)
    {
        app.UseAuthentication();
        app.UseAuthorization();
        app.Use((http, next) =>
        {
            if (http.GetEndpoint()?.Metadata.GetMetadata<AllowedRoles>() is not null)
                http.RequestServices.GetRequiredService<Caller>().Identify(ActorOf(http.User)!, RequestChecks.IdempotencyKeyOf(http.Request));

            return next(http);
        });
    }

    /// <summary>Only these two claims count, so nothing else in a token can pass for a role.</summary>
    public static ClaimsPrincipal PrincipalOf(Actor actor, string scheme) =>
        new(new ClaimsIdentity([new Claim(KindClaim, actor.Kind.ToString()), new Claim(IdClaim, actor.Id ?? "")], scheme));

    public static Actor? ActorOf(ClaimsPrincipal user) =>
        user.FindFirstValue(KindClaim) is { } kind ? new Actor(Enum.Parse<ActorKind>(kind), user.FindFirstValue(IdClaim)) : null;

    public static bool Admits(this Roles roles, Actor? actor) => (roles & RoleOf(actor)) != Roles.None;

    private static bool Admits(RouteEndpoint route, Actor? actor) => route.Metadata.GetMetadata<AllowedRoles>() is { } allowed && allowed.Roles.Admits(actor);

    private static Roles RoleOf(Actor? actor) => actor?.Kind switch
    {
        ActorKind.Admin => Roles.Admin,
        ActorKind.App => Roles.App,
        ActorKind.Reader => Roles.Reader,
        ActorKind.Customer => Roles.Owner,
        _ => Roles.None,
    };

    /// <summary>Filling the cache would compile every route a second time at start-up, and one policy needs no cache.</summary>
    private sealed class UncachedPolicies(IOptions<AuthorizationOptions> options) : DefaultAuthorizationPolicyProvider(options)
    {
        public override bool AllowsCachingPolicies => false;
    }
}
