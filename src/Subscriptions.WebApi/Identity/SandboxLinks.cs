using System.Globalization;

namespace Subscriptions.WebApi.Identity;

/// <summary>Links that sign in as an admin, which only a sandbox has. They expire by real time, wherever the sandbox's clock is.</summary>
internal sealed class SandboxLinks(ISecrets secrets, TimeProvider time)
{
    public const int Minutes = 15;

    public static readonly Actor Holder = new(ActorKind.Admin, "sandbox-link");

    private const string Purpose = "console-link";

    public string Issue()
    {
        var expiry = (time.Now() + Duration.FromMinutes(Minutes)).ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        return $"{ConsoleSession.SignInPath}?link={expiry}.{secrets.Sign(Purpose, expiry)}";
    }

    public bool IsValid(string link) =>
        link.Split('.') is [var expiry, var signature] && secrets.Verify(Purpose, expiry, signature)
        && time.Now().ToUnixTimeSeconds() < long.Parse(expiry, CultureInfo.InvariantCulture);
}
