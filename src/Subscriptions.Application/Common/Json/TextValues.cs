using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime.Text;

namespace Subscriptions.Application.Common.Json;

/// <summary>A value that is written as a string.</summary>
public interface ITextValue
{
    Type? Type { get; }

    /// <summary>What a right one looks like, for error messages and the API reference.</summary>
    string Expectation { get; }

    string Example { get; }

    /// <summary>Its OpenAPI format, if it has one.</summary>
    string? Format { get; }
}

public static class TextValues
{
    private const int FirstYear = 1970;
    private const int LastYear = 2999;

    private static readonly LocalTimePattern HourAndMinute = LocalTimePattern.CreateWithInvariantCulture("HH:mm");

    public static IReadOnlyList<JsonConverter> Converters { get; } =
    [
        new Converter<Instant>(text => TryParseInstant(text), InstantPattern.General.Format, "an RFC 3339 instant", "2027-01-31T09:30:00Z", "date-time"),
        new Converter<LocalDate>(text => Result(LocalDatePattern.Iso.Parse(text)), LocalDatePattern.Iso.Format, "a date", "2027-01-31", "date"),
        new Converter<LocalTime>(text => Result(HourAndMinute.Parse(text)), HourAndMinute.Format, "a time of day on the 24-hour clock", "12:30"),
        new Converter<DateTimeZone>(DateTimeZoneProviders.Tzdb.GetZoneOrNull, zone => zone.Id, "an IANA time zone", "Asia/Kolkata"),
        new Converter<Currency>(Currency.Find, currency => currency.Code, "an ISO 4217 currency code in capitals", "USD"),
        new Converter<BillingPeriod>(BillingPeriod.TryParse, period => period.ToString(), "an ISO 8601 duration of up to 100 years, in one of days, weeks, months or years", "P1M"),
    ];

    public static ITextValue? For(Type type) =>
        Converters.Cast<ITextValue>().FirstOrDefault(value => value.Type == (Nullable.GetUnderlyingType(type) ?? type));

    /// <summary>Whether an instant or date from outside leaves room for calendar arithmetic on it.</summary>
    public static bool IsPlausibleYear(int year) => year is >= FirstYear and <= LastYear;

    public static IRuleBuilderOptions<T, Instant?> Plausible<T>(this IRuleBuilder<T, Instant?> rule) =>
        rule.Must(value => value is not { } instant || IsPlausibleYear(instant.InUtc().Year)).WithMessage($"Must be in the years {FirstYear} to {LastYear}.");

    public static IRuleBuilderOptions<T, LocalDate?> Plausible<T>(this IRuleBuilder<T, LocalDate?> rule) =>
        rule.Must(value => value is not { } date || IsPlausibleYear(date.Year)).WithMessage($"Must be in the years {FirstYear} to {LastYear}.");

    public static Instant? TryParseInstant(string text) =>
        OffsetDateTimePattern.ExtendedIso.Parse(text.ToUpperInvariant()) is { Success: true, Value: { Year: > 1 and < 9999 } value }
            ? value.ToInstant().ToWholeSeconds()
            : null;

    private static object? Result<T>(ParseResult<T> result) => result.Success ? result.Value : null;

    private sealed class Converter<T>(Func<string, object?> parse, Func<T, string> write, string expectation, string example, string? format = null)
        : JsonConverter<T>, ITextValue
    {
        public string Expectation => expectation;

        public string Example => example;

        public string? Format => format;

        public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(T);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && parse(reader.GetString()!) is T value ? value : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(write(value));
    }
}
