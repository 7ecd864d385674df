using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Subscriptions.Application.Common;
using Subscriptions.Scenario.Tests.Notifications;

namespace Subscriptions.Scenario.Tests.Pages;

public sealed class OidcTests
{
    [Fact]
    public async Task The_identity_provider_s_roles_decide_who_may_look_and_who_may_change()
    {
        await using var server = await Receiver.Start();
        using var issuer = new Issuer(server);
        await using var api = await Service.Start(new ServiceOptions
        {
            Settings = { ["Oidc:Authority"] = server.Url, ["Oidc:ClientId"] = "console", ["Oidc:ClientSecret"] = "shh" },
            ExpectsErrors = true,
        });
        await api.AddCustomer("ann");
        using var visitor = new Visitor(api);
        async Task<Shown> SignIn(string role, string audience = "console")
        {
            (issuer.Role, issuer.Audience) = (role, audience);
            var gate = await visitor.Open("/console/sign-in?returnUrl=/console/grant-credits?id=ann");
            return await visitor.Open($"/console/sign-in{gate.Links.Single(link => link.Contains("oidc", StringComparison.Ordinal))}");
        }

        (await SignIn("admin")).Says("no role in this console", 403);
        (await SignIn("subscriptions-app")).Says("no role in this console", 403);
        (await SignIn("subscriptions-admin", audience: "another-app")).Says("did not complete", 403);
        (await visitor.Open("/console")).Says("Sign in to the console");

        (await SignIn("subscriptions-reader")).Says("needs the admin role", 403);
        (await visitor.Submit(await SignIn("subscriptions-admin"), ("credits", "5"))).Says("The credits are granted");
        (await api.List("events?customerId=ann"))[^1].Has(new { actor = new { kind = "admin", id = "maria" } });
    }

    [Fact]
    public async Task A_provider_that_does_not_answer_leaves_sign_in_by_key()
    {
        await using var server = await Receiver.Start();
        server.AnswerWith(503);
        await using var api = await Service.Start(new ServiceOptions { Settings = { ["Oidc:Authority"] = server.Url, ["Oidc:ClientId"] = "console" } });
        using var visitor = new Visitor(api);

        var refused = (await visitor.Open("/console/sign-in?handler=oidc")).Says("did not complete", 503);
        (await visitor.Submit(refused, ("key", Service.AdminKey))).Says("Dashboard");
    }

    [Fact]
    public async Task Half_of_the_settings_stop_start_up()
    {
        var error = await Assert.ThrowsAsync<StartupException>(() => Service.Start(new ServiceOptions { Settings = { ["Oidc:ClientId"] = "console" } }));
        Assert.Contains("Oidc__Authority", error.Message);
    }

    /// <summary>Signs "maria" in without asking, and insists on the client's secret and on PKCE.</summary>
    private sealed class Issuer : IDisposable
    {
        private readonly RSA _key = RSA.Create(2048);
        private readonly Receiver _server;
        private (string? Nonce, string? Challenge) _login;

        public Issuer(Receiver server) => (_server, server.Answer) = (server, AnswerAsync);

        public string Role { get; set; } = "";

        public string Audience { get; set; } = "";

        public void Dispose() => _key.Dispose();

        private Task AnswerAsync(HttpContext http)
        {
            var (url, query, key) = (_server.Url, http.Request.Query, _key.ExportParameters(false));
            switch (http.Request.Path.Value)
            {
                case "/authorize":
                    _login = (query["nonce"], query["code_challenge"]);
                    http.Response.Redirect($"{query["redirect_uri"]}?code=granted&state={query["state"]}");
                    return Task.CompletedTask;
                case "/keys":
                    return http.Response.WriteAsJsonAsync(new { keys = new[] { new { kty = "RSA", kid = "one", n = Base64Url.EncodeToString(key.Modulus), e = Base64Url.EncodeToString(key.Exponent) } } });
                case "/token":
                    var form = System.Web.HttpUtility.ParseQueryString(_server.Received.Last().Payload);
                    var challenge = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"] ?? "")));
                    return (form["code"], form["client_secret"], challenge) == ("granted", "shh", _login.Challenge)
                        ? http.Response.WriteAsJsonAsync(new { token_type = "Bearer", access_token = "unused", id_token = IdToken() })
                        : http.Response.WriteAsJsonAsync(new { error = "invalid_grant" });
                default:
                    return http.Response.WriteAsJsonAsync(new { issuer = url, authorization_endpoint = $"{url}/authorize", token_endpoint = $"{url}/token", jwks_uri = $"{url}/keys" });
            }
        }

        private string IdToken() => new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Issuer = _server.Url,
            Audience = Audience,
            Claims = new Dictionary<string, object> { ["sub"] = "maria", ["nonce"] = _login.Nonce!, ["roles"] = new[] { "staff", Role } },
            SigningCredentials = new SigningCredentials(new RsaSecurityKey(_key) { KeyId = "one" }, SecurityAlgorithms.RsaSha256),
        });
    }
}
