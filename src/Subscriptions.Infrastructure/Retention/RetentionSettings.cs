namespace Subscriptions.Infrastructure.Retention;

/// <summary>How many days of real time each kind of working record is kept. The books are kept for ever.</summary>
public sealed class RetentionSettings
{
    public const string Section = "Retention";

    public int IdempotencyDays { get; set; } = 7;

    /// <summary>Webhook deliveries and mail that are sent, dropped or given up.</summary>
    public int MessageDays { get; set; } = 30;

    /// <summary>Events, providers' webhooks that are dealt with, acknowledged alerts, holds and import runs.</summary>
    public int LogDays { get; set; } = 180;

    public RetentionSettings Checked() => IdempotencyDays is >= 1 and <= 3650 && MessageDays >= 1 && LogDays >= MessageDays + 14 && LogDays <= 36_500
        ? this
        : throw new StartupException("The settings under Retention must be at least 1 day, and LogDays at least 14 more than MessageDays, because a delivery needs its event.");
}
