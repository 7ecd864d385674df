using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using Subscriptions.Application.Identity;

namespace Subscriptions.WebApi.Identity;

/// <summary>Accepts API keys and customer tokens.</summary>
internal sealed class BearerHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder, IKeyDirectory keys, CustomerTokens tokens)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Key";

    private const string Prefix = "Bearer ";

    public static string? TokenOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? header[Prefix.Length..].Trim() : null;

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (TokenOf(Request) is not { Length: > 0 } token)
            return AuthenticateResult.NoResult();

        var actor = token.StartsWith(CustomerTokens.Prefix, StringComparison.Ordinal) && tokens.Read(token) is { } customerId
            ? new Actor(ActorKind.Customer, customerId)
            : await keys.FindAsync(token, Context.RequestAborted);
        return actor is null ? AuthenticateResult.NoResult() : AuthenticateResult.Success(new AuthenticationTicket(AccessControl.PrincipalOf(actor, Name), Name));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return base.HandleChallengeAsync(properties);
    }
}
