namespace Subscriptions.Infrastructure.Payments;

/// <summary>What the sections of all providers share. They are classes, not records, so that printing one shows no secret.</summary>
internal abstract class ProviderSettings
{
    public string? ApiBase { get; set; }

    /// <summary>Scheme and host. Keys travel to it, so plain HTTP is for this machine alone.</summary>
    public Uri Host(string section, string standard) =>
        Uri.TryCreate(string.IsNullOrEmpty(ApiBase) ? standard : ApiBase, UriKind.Absolute, out var uri) && uri is { PathAndQuery: "/", UserInfo: "" }
        && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback))
            ? uri
            : throw new StartupException($"The setting {section}__ApiBase must be a scheme and a host, such as {standard}. Only a loopback address may use http.");

    /// <summary>A provider is on when it has its keys. Some settings without the keys are a mistake.</summary>
    protected static bool AreSet(string names, string? webhookSetting, params string?[] keys)
    {
        if (keys.All(key => !string.IsNullOrEmpty(key) && key.All(c => c is > ' ' and <= '~')))
            return true;

        return keys.Append(webhookSetting).All(string.IsNullOrEmpty) ? false : throw new StartupException($"{names} must be set, in ASCII with no spaces.");
    }
}

internal sealed class StripeSettings : ProviderSettings
{
    public string? SecretKey { get; set; }

    public string? WebhookSecret { get; set; }

    public bool IsOn() => AreSet("Stripe__SecretKey", WebhookSecret, SecretKey);
}

internal sealed class RazorpaySettings : ProviderSettings
{
    public string? KeyId { get; set; }

    public string? KeySecret { get; set; }

    public string? WebhookSecret { get; set; }

    public bool IsOn() => AreSet("Razorpay__KeyId and Razorpay__KeySecret", WebhookSecret, KeyId, KeySecret);
}

internal sealed class PayPalSettings : ProviderSettings
{
    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    public string? WebhookId { get; set; }

    public bool IsOn() => AreSet("PayPal__ClientId and PayPal__ClientSecret", WebhookId, ClientId, ClientSecret);
}
