using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Subscriptions.Scenario.Tests.Identity;

public sealed class AccessTests
{
    [Fact]
    public async Task A_key_is_shown_once_does_what_its_role_allows_and_stops_when_revoked()
    {
        await using var api = await Catalogs.StartShop();
        var key = await api.Post("api-keys", new { name = "Back end", role = "app" }, idempotencyKey: "key");
        var app = api.As(key["secret"]);

        var id = await app.Buy("ann", "basic");
        (await app.TryPut("catalog", "{}")).Failed(403, "forbidden");
        (await app.TryPost($"subscriptions/{id}/cancel", new { when = "now", unused = "refund" })).Failed(403, "forbidden", "refund");
        (await api.List($"subscriptions/{id}/history"))[0].Has(new { actor = new { kind = "app", id = key.Id } });
        Assert.Single((await api.Get("api-keys")).Data).Has(new { name = "Back end", hint = key["secret"][^4..], secret = (string?)null });

        await api.Delete($"api-keys/{key.Id}");
        (await app.TryGet("customers/ann")).Failed(401, "unauthorized");
    }

    [Fact]
    public async Task No_secret_is_stored_as_it_is()
    {
        await using var stores = new TestStores(useServers: false);
        string secret;
        await using (var api = await Service.Start(new ServiceOptions { Stores = stores }))
            secret = (await api.Post("api-keys", new { name = "Findable name", role = "app" }, idempotencyKey: "key"))["secret"];

        var stored = string.Concat(Directory.GetFiles(stores.Folder).Select(file => Encoding.Latin1.GetString(File.ReadAllBytes(file))));
        Assert.Contains("Findable name", stored);
        Assert.DoesNotContain(secret, stored);
        Assert.DoesNotContain(Service.AdminKey, stored);
    }

    [Fact]
    public async Task A_customer_token_reaches_its_own_data_alone_until_it_expires()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        var bobs = await api.Subscribe("bob", "basic");
        var token = (await api.Post("customers/ann/tokens")).Has(new { expiresAt = "2027-01-01T01:00:00Z" });
        var ann = api.As(token["token"]);

        var own = await ann.Subscribe("me", "basic");
        (await ann.Get("customers/me")).Has(new { id = "ann" });
        Assert.Equal(own.Id, Assert.Single(await ann.List("subscriptions")).Id);
        Assert.Empty(await ann.List($"invoices?subscriptionId={bobs.Id}"));
        Assert.Contains(own["latestInvoice.number"], (await api.As(null).Get(token["portalUrl"])).Text);

        foreach (var path in new[] { "customers/bob", "customers/bob/entitlements/seats", "subscriptions?customerId=bob", "plans?customerId=bob" })
            (await ann.TryGet(path)).Failed(404, "customer_not_found");

        (await ann.TryGet($"subscriptions/{bobs.Id}/history")).Failed(404, "subscription_not_found");
        (await ann.TryPost($"subscriptions/{bobs.Id}/cancel")).Failed(404, "subscription_not_found");
        (await ann.TryGet($"invoices/{bobs["latestInvoice.id"]}/pdf")).Failed(404, "invoice_not_found");
        (await ann.TryPost($"invoices/{own["latestInvoice.id"]}/payments", new { method = "cash" })).Failed(403, "forbidden");
        (await ann.TryPost("customers/me/tokens")).Failed(403, "forbidden");
        (await api.As(token["token"].Replace("ct_YW5u", "ct_Ym9i")).TryGet("customers/me")).Failed(401, "unauthorized");

        await api.MoveTo("2027-01-01T01:00:00Z");
        (await ann.TryGet("customers/me")).Failed(401, "unauthorized");
        Assert.Equal(401, (await api.As(null).TryGet(token["portalUrl"])).Status);
    }

    [Fact]
    public async Task Tokens_of_the_business_s_identity_provider_are_accepted_by_settings()
    {
        using var rsa = RSA.Create(2048);
        using var stranger = RSA.Create(2048);
        await using var api = await Service.Start(new ServiceOptions
        {
            Settings = { ["Jwt:Issuer"] = "https://id.example.com", ["Jwt:Audience"] = "billing", ["Jwt:SigningKey"] = rsa.ExportSubjectPublicKeyInfoPem() },
        });
        await api.AddCustomer("ann");

        ApiClient With(string[] roles, string audience = "billing", RSA? signer = null, int year = 2999) => api.As(new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Issuer = "https://id.example.com",
            Audience = audience,
            NotBefore = DateTime.UnixEpoch,
            Expires = new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc),
            Claims = new Dictionary<string, object> { ["sub"] = "ann", ["roles"] = roles, ["subscriptions:kind"] = "Admin" },
            SigningCredentials = new SigningCredentials(new RsaSecurityKey(signer ?? rsa), SecurityAlgorithms.RsaSha256),
        }));

        (await With(["admin"]).Get("customers/me")).Has(new { id = "ann" });
        (await With(["admin"]).TryGet("api-keys")).Failed(403, "forbidden");
        await With(["staff", "subscriptions-admin"]).Get("api-keys");
        foreach (var refused in new[] { With([], audience: "other"), With([], signer: stranger), With([], year: 2001) })
            (await refused.TryGet("customers/me")).Failed(401, "unauthorized");
    }
}
