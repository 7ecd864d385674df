using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.IdentityModel.Tokens;

namespace Subscriptions.WebApi.Identity;

/// <summary>Tokens from the business's own identity provider. One with none of the three roles speaks for a customer.</summary>
internal sealed class JwtSettings
{
    public const string Section = "Jwt";

    /// <summary>An OpenID Connect issuer, from which the keys are discovered.</summary>
    public string? Authority { get; set; }

    /// <summary>Instead of an authority: an RSA public key in PEM form, or a shared secret.</summary>
    public string? SigningKey { get; set; }

    public string? Issuer { get; set; }

    public string? Audience { get; set; }

    public string CustomerClaim { get; set; } = "sub";

    public string RoleClaim { get; set; } = "roles";

    // Not plain "admin", which many of a business's own users are of something else.
    public string AdminRole { get; set; } = "subscriptions-admin";

    public string AppRole { get; set; } = "subscriptions-app";

    public string ReaderRole { get; set; } = "subscriptions-reader";

    public bool IsEnabled => !string.IsNullOrEmpty(Authority + SigningKey + Issuer + Audience);

    /// <summary>Checks the settings now, rather than at the first token.</summary>
    public Action<JwtBearerOptions> Configure()
    {
        if (string.IsNullOrEmpty(Audience))
            throw new StartupException("The setting Jwt__Audience is required, so that tokens meant for other services are refused.");
        if (string.IsNullOrEmpty(Authority) && (string.IsNullOrEmpty(SigningKey) || string.IsNullOrEmpty(Issuer)))
            throw new StartupException("Set Jwt__Authority, or both Jwt__Issuer and Jwt__SigningKey.");
        if (Authority is { Length: > 0 } && !IsSafeAuthority(Authority))
            throw new StartupException("The setting Jwt__Authority must be an https address.");

        var key = SigningKey is { Length: > 0 } ? ReadKey(SigningKey) : null;
        return options =>
        {
            (options.Authority, options.Audience, options.MapInboundClaims, options.RequireHttpsMetadata) = (Authority, Audience, false, false);
            options.TokenValidationParameters.ValidIssuer = Issuer;
            options.TokenValidationParameters.IssuerSigningKey = key;
            options.TokenValidationParameters.ClockSkew = TimeSpan.FromSeconds(30);
            options.Events = new JwtBearerEvents { OnTokenValidated = Adopt };
        };
    }

    public static bool IsSafeAuthority(string? address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) && (uri.Scheme == "https" || uri is { Scheme: "http", IsLoopback: true });

    public Actor? ActorOf(ClaimsPrincipal token)
    {
        var kind = token.HasClaim(RoleClaim, AdminRole) ? ActorKind.Admin
            : token.HasClaim(RoleClaim, AppRole) ? ActorKind.App
            : token.HasClaim(RoleClaim, ReaderRole) ? ActorKind.Reader
            : ActorKind.Customer;
        var id = token.FindFirstValue(kind == ActorKind.Customer ? CustomerClaim : "sub");
        return InputRules.IsId(id) ? new Actor(kind, id) : null;
    }

    private static SecurityKey ReadKey(string text)
    {
        if (!text.Contains("-----BEGIN", StringComparison.Ordinal))
            return text.Length >= 32 ? new SymmetricSecurityKey(Encoding.UTF8.GetBytes(text)) : throw new StartupException("The setting Jwt__SigningKey must be at least 32 characters.");

        try
        {
            using var rsa = RSA.Create();
            rsa.ImportFromPem(text);
            return new RsaSecurityKey(rsa.ExportParameters(includePrivateParameters: false));
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            throw new StartupException("The setting Jwt__SigningKey is not an RSA public key in PEM form.", error);
        }
    }

    private Task Adopt(TokenValidatedContext context)
    {
        if (ActorOf(context.Principal!) is { } actor)
            context.Principal = AccessControl.PrincipalOf(actor, context.Scheme.Name);
        else
            context.Fail("The token names no subject.");

        return Task.CompletedTask;
    }
}
