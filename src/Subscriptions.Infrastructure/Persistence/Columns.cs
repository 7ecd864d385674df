using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>How domain values are stored. An immutable value that is never searched by is one JSON column.</summary>
internal static class Columns
{
    private const int MaxEnumLength = 32;

    public static void Configure(ModelConfigurationBuilder conventions)
    {
        conventions.Properties<Currency>().HaveConversion<CurrencyColumn>().HaveMaxLength(3);
        conventions.Properties<DateTimeZone>().HaveConversion<ZoneColumn>().HaveMaxLength(64);
        conventions.Properties<LocalDate>().HaveConversion<DateColumn>();
        conventions.Properties<LocalTime>().HaveConversion<TimeColumn>();
        conventions.Properties<decimal>().HavePrecision(19, 4);

        var domain = typeof(Aggregate).Assembly.GetExportedTypes();
        foreach (var type in domain.Where(type => type.IsEnum))
            conventions.Properties(type).HaveConversion(typeof(EnumColumn<>).MakeGenericType(type)).HaveMaxLength(MaxEnumLength);

        var values = domain.Where(type => type.IsSubclassOf(typeof(Aggregate)))
            .SelectMany(type => type.GetProperties())
            .Where(property => property.CanWrite)
            .Select(property => property.PropertyType)
            .Where(type => !type.IsValueType && type != typeof(string) && type != typeof(Currency) && type != typeof(DateTimeZone));
        foreach (var type in values.Distinct())
            conventions.Properties(type).HaveConversion(typeof(JsonColumn<>).MakeGenericType(type), typeof(Unchanging<>).MakeGenericType(type));
    }

    public static T EnumOf<T>(string stored)
        where T : struct, Enum => EnumColumn<T>.Values[stored];

    internal sealed class InstantAsTimestamp() : ValueConverter<Instant, DateTime>(
        instant => instant.ToDateTimeUtc(), stored => Instant.FromDateTimeUtc(DateTime.SpecifyKind(stored, DateTimeKind.Utc)));

    internal sealed class InstantAsMilliseconds() : ValueConverter<Instant, long>(
        instant => instant.ToUnixTimeMilliseconds(), stored => Instant.FromUnixTimeMilliseconds(stored));

    private sealed class CurrencyColumn() : ValueConverter<Currency, string>(currency => currency.Code, code => Currency.Of(code));

    private sealed class ZoneColumn() : ValueConverter<DateTimeZone, string>(zone => zone.Id, id => DateTimeZoneProviders.Tzdb[id]);

    private sealed class DateColumn() : ValueConverter<LocalDate, DateOnly>(date => date.ToDateOnly(), stored => LocalDate.FromDateOnly(stored));

    private sealed class TimeColumn() : ValueConverter<LocalTime, TimeOnly>(time => time.ToTimeOnly(), stored => LocalTime.FromTimeOnly(stored));

    private sealed class EnumColumn<T>() : ValueConverter<T, string>(value => Names[value], name => Values[name])
        where T : struct, Enum
    {
        private static readonly Dictionary<T, string> Names = Enum.GetValues<T>().ToDictionary(value => value, value => value.ToSnakeCase());
        public static readonly Dictionary<string, T> Values = Enum.GetValues<T>().ToDictionary(value => value.ToSnakeCase());
    }

    private sealed class JsonColumn<T>() : ValueConverter<T, string>(
        value => JsonSerializer.Serialize(value, JsonFormat.Stored), json => JsonSerializer.Deserialize<T>(json, JsonFormat.Stored)!);

    /// <summary>The value is replaced, never changed in place, so its snapshot can be the value itself.</summary>
    private sealed class Unchanging<T>() : ValueComparer<T>((one, other) => object.Equals(one, other), value => value!.GetHashCode(), value => value);
}
