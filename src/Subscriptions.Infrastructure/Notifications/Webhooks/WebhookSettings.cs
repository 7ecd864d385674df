using System.Net;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Notifications.Webhooks;

/// <summary>The <c>Webhooks</c> section of the configuration.</summary>
internal sealed class WebhookSettings
{
    public const string Section = "Webhooks";

    /// <summary>Networks that are not public and may be sent to all the same, with commas between.</summary>
    public string? AllowedNetworks { get; set; }

    public int TimeoutSeconds { get; set; } = 15;

    public int Concurrency { get; set; } = 4;

    public IReadOnlyList<IPNetwork> Networks() =>
    [
        .. AllowedNetworks.Entries().Select(text => IPNetwork.TryParse(text, out var network)
            ? network
            : throw SettingChecks.Wrong("Webhooks__AllowedNetworks", "networks with commas between, such as 10.1.0.0/16,fd00::/8")),
    ];

    public LaneLimits Limits() => new(Concurrency.Within(1, 32, "Webhooks__Concurrency"), TimeSpan.FromSeconds(TimeoutSeconds.Within(1, 60, "Webhooks__TimeoutSeconds")));
}
