namespace Subscriptions.Infrastructure.Common;

public static class SettingChecks
{
    public static StartupException Wrong(string setting, string expectation) => new($"The setting {setting} must be {expectation}.");

    public static int Within(this int value, int least, int most, string setting) =>
        value >= least && value <= most ? value : throw Wrong(setting, $"from {least} to {most}");

    public static string[] Entries(this string? list) => list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
