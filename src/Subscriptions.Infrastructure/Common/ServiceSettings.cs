using Microsoft.Extensions.Configuration;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Infrastructure.Common;

/// <summary>The <c>Subscriptions</c> section of the configuration.</summary>
public sealed class ServiceSettings
{
    public const string Section = "Subscriptions";

    public string? AdminKey { get; set; }

    public string? EncryptionKey { get; set; }

    public string? PublicUrl { get; set; }

    /// <summary>The business's own zone, whose days number the documents and divide the reports.</summary>
    public string TimeZone { get; set; } = "UTC";

    public int UnpaidDays { get; set; } = BillingPolicy.Default.UnpaidDays;

    public string ChargeRetryDays { get; set; } = string.Join(',', BillingPolicy.Default.ChargeRetryDays);

    public decimal WalletLowBalance { get; set; } = 5;

    public int CreditExpiryWarningDays { get; set; } = 3;

    public int JobParallelism { get; set; } = 16;

    public SellerSettings Seller { get; set; } = new();

    public DateTimeZone Zone() =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(TimeZone) ?? throw Wrong(nameof(TimeZone), "an IANA time zone, such as Europe/Paris");

    public BillingPolicy Policy()
    {
        if (UnpaidDays is < 1 or > 365)
            throw Wrong(nameof(UnpaidDays), "from 1 to 365");

        var days = ChargeRetryDays.Entries()
            .Select(text => int.TryParse(text, out var day) && day is >= 1 and <= 365 ? day : throw Wrong(nameof(ChargeRetryDays), "days from 1 to 365 with commas between, such as 1,3,5"));
        return new BillingPolicy(UnpaidDays, [.. days.Distinct().Order()]);
    }

    public WalletPolicy WalletPolicy() => new(
        WalletLowBalance >= 0 ? WalletLowBalance : throw Wrong(nameof(WalletLowBalance), "0 or more"),
        Duration.FromDays(CreditExpiryWarningDays is >= 1 and <= 365 ? CreditExpiryWarningDays : throw Wrong(nameof(CreditExpiryWarningDays), "from 1 to 365")));

    public static ServiceSettings Read(IConfiguration configuration)
    {
        var settings = configuration.Read<ServiceSettings>(Section);
        if (settings.JobParallelism is < 1 or > 256)
            throw Wrong(nameof(JobParallelism), "from 1 to 256");
        if (settings.EncryptionKey is { Length: > 0 and < 32 })
            throw Wrong(nameof(EncryptionKey), "at least 32 characters, such as the output of: openssl rand -hex 32");
        if (settings.AdminKey is { Length: > 0 } key && key.Any(c => c is <= ' ' or > '~'))
            throw Wrong(nameof(AdminKey), "ASCII with no spaces, because it travels in a header");
        if (settings.PublicUrl is { Length: > 0 } url && !(Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/", Fragment: "" }))
            throw Wrong(nameof(PublicUrl), "an http or https address with no path, such as https://billing.example.com");

        return settings;
    }

    private static StartupException Wrong(string name, string expectation) => SettingChecks.Wrong($"{Section}__{name}", expectation);
}

public sealed class SellerSettings
{
    public string Name { get; set; } = "Your business";

    public string? Email { get; set; }

    /// <summary>Lines are parted by <c>|</c>, because environment variables do not hold line breaks well.</summary>
    public string? Address { get; set; }

    public string? TaxId { get; set; }

    public string? Footer { get; set; }

    public SellerDetails Details() => new(Name, Email, Address?.Replace('|', '\n'), TaxId, Footer?.Replace('|', '\n'));
}
