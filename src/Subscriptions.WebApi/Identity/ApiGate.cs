using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Subscriptions.Application.Identity;

namespace Subscriptions.WebApi.Identity;

/// <summary>
/// Admits callers to the routes that name their roles, and closes every route that says nothing. The framework's
/// authentication and authorization would take longer than the entitlement check behind them.
/// </summary>
internal sealed class ApiGate(IKeyDirectory keys, CustomerTokens tokens, JwtSettings jwt)
{
    private const string Prefix = "Bearer ";

    private readonly bool _takesJwts = jwt.IsEnabled;

    public async Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        // What matches no route goes on to its 404, 405 or 415.
        var metadata = (http.GetEndpoint() as RouteEndpoint)?.Metadata;
        var roles = metadata?.GetMetadata<AllowedRoles>()?.Roles;
        if (metadata is null || (roles is null && (metadata.GetMetadata<IAllowAnonymous>() is not null || metadata.GetMetadata<IAuthorizeData>() is not null)))
        {
            await next(http);
            return;
        }

        var token = http.Request.Headers.Authorization is [{ } header] && header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? header[Prefix.Length..].Trim() : "";
        var actor = IsJwt(token) ? await ReadJwtAsync(http) : await ReadKeyAsync(token, http);
        if (roles?.Admits(actor) == true)
        {
            http.RequestServices.GetRequiredService<Caller>().Identify(actor!, RequestChecks.IdempotencyKeyOf(http.Request));
            await next(http);
        }
        else if (actor is not null)
        {
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
        }
        else if (IsJwt(token))
        {
            await http.ChallengeAsync(JwtBearerDefaults.AuthenticationScheme);
        }
        else
        {
            (http.Response.StatusCode, http.Response.Headers.WWWAuthenticate) = (StatusCodes.Status401Unauthorized, "Bearer");
        }
    }

    private static async Task<Actor?> ReadJwtAsync(HttpContext http) =>
        await http.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme) is { Succeeded: true } result ? AccessControl.ActorOf(result.Principal) : null;

    /// <summary>Every JWT starts with the encoded "{" of its header.</summary>
    private bool IsJwt(string token) => _takesJwts && token is ['e', 'y' or 'w', ..] && token.Count('.') == 2;

    private ValueTask<Actor?> ReadKeyAsync(string token, HttpContext http) =>
        token is "" ? default
        : token.StartsWith(CustomerTokens.Prefix, StringComparison.Ordinal) && tokens.Read(token) is { } customerId ? new(new Actor(ActorKind.Customer, customerId))
        : keys.FindAsync(token, http.RequestAborted);
}
