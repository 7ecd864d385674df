using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Payments;

/// <summary>The <c>Payments</c> section of the configuration.</summary>
internal sealed class PaymentSettings
{
    public const string Section = "Payments";

    /// <summary>With commas between.</summary>
    public string ReturnUrls { get; set; } = "";

    public int OperationsPerHour { get; set; } = 120;

    public int DeclinesPerHour { get; set; } = 10;

    public int TrialsPerEmail { get; set; } = 10;

    public int TrialWindowDays { get; set; } = 90;

    /// <summary>For one try of one call to a provider.</summary>
    public int TimeoutSeconds { get; set; } = 20;

    public TimeSpan Timeout() => TimeSpan.FromSeconds(Within(TimeoutSeconds, nameof(TimeoutSeconds), 120));

    public PaymentPolicy Policy() => new(
        [.. ReturnUrls.Entries().Select(Address)],
        new RateLimit(Within(OperationsPerHour, nameof(OperationsPerHour), 1000), Duration.FromHours(1)),
        new RateLimit(Within(DeclinesPerHour, nameof(DeclinesPerHour), 1000), Duration.FromHours(1)),
        new RateLimit(Within(TrialsPerEmail, nameof(TrialsPerEmail), 1000), Duration.FromDays(Within(TrialWindowDays, nameof(TrialWindowDays), 3650))));

    private static Uri Address(string text) => Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
        ? uri
        : throw new StartupException($"The setting {Section}__{nameof(ReturnUrls)} must be http or https addresses with commas between.");

    private static int Within(int value, string name, int most) => value.Within(1, most, $"{Section}__{name}");
}
