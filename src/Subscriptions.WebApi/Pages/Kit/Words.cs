using System.Globalization;
using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>Values as people say them.</summary>
internal static class Words
{
    public static string Of(Enum value) => Of(value.ToSnakeCase());

    public static string Of(string key) => key is "" ? "" : char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ').Replace('-', ' ').Replace('.', ' ');

    public static string Of(Actor actor) => actor.Id is null ? Of(actor.Kind) : $"{Of(actor.Kind)} ({actor.Id})";

    public static string Number(decimal value) => value.ToString("#,0.####", CultureInfo.InvariantCulture);

    public static string Rate(decimal? share) => share?.ToString("0.#%", CultureInfo.InvariantCulture) ?? "–";

    public static string Iso(LocalDate date) => date.ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);

    public static string Clock(LocalTime time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);

    /// <param name="month">As reports write it, such as 2027-01. Null stands for their total.</param>
    public static string Month(string? month, string pattern = "MMM yyyy") =>
        month is null ? "Total" : DateOnly.ParseExact(month, "yyyy-MM", CultureInfo.InvariantCulture).ToString(pattern, CultureInfo.InvariantCulture);

    public static string Price(long amount, Currency currency, BillingPeriod period) =>
        amount == 0 ? "Free" : $"{Display.Amount(amount, currency)} / {(period.Count == 1 ? period.Unit.ToSnakeCase() : period.InWords())}";

    public static string Join(params IEnumerable<string?> parts) => string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>A status has the same colour whatever it is the status of.</summary>
    public static Tone ToneOf(Enum status) => status.ToSnakeCase() switch
    {
        "active" or "paid" or "succeeded" or "delivered" or "completed" or "sent" or "applied" or "won" or "done" => Tone.Good,
        "trial" or "open" or "pending" or "confirmed" or "out_for_delivery" or "scheduled" or "stored" or "checking" or "writing" => Tone.Info,
        "grace_period" or "grace_started" or "unpaid" or "retrying" or "missed" or "limit_reached" => Tone.Warn,
        "failed" or "payment_failed" or "refund_failed" or "dead" or "dead_letter" or "lost" or "refused" or "dispute" or "suspected_fraud" => Tone.Bad,
        _ => Tone.Neutral,
    };
}
