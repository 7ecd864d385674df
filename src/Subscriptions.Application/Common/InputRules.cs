using System.Text.RegularExpressions;
using NodaTime.Text;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Common;

/// <summary>The shapes and bounds of input, in one place.</summary>
public static partial class InputRules
{
    public const int MaxIdLength = 128;
    public const int MaxKeyLength = 64;
    public const int MaxNameLength = 200;
    public const int MaxTextLength = 1000;
    public const decimal MostCredits = 1_000_000_000;

    /// <summary>Spaces at either end are out because SQL Server ignores trailing ones when it compares.</summary>
    public static bool IsId(string? text) =>
        text is { Length: > 0 and <= MaxIdLength } && !char.IsWhiteSpace(text[0]) && !char.IsWhiteSpace(text[^1]) && !text.Any(char.IsControl);

    public static bool IsKey(string? text) => text is { Length: <= MaxKeyLength } && KeyPattern().IsMatch(text);

    public static IRuleBuilderOptions<T, string?> Id<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(text => text is null || IsId(text)).WithMessage($"Must be 1 to {MaxIdLength} characters, with no control characters and no space at either end.");

    public static IRuleBuilderOptions<T, string?> Key<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(text => text is null || IsKey(text)).WithMessage($"Must be 1 to {MaxKeyLength} letters, digits, '-', '_' or '.', and start with a letter or digit.");

    /// <summary>One line that is not blank.</summary>
    public static IRuleBuilderOptions<T, string?> Line<T>(this IRuleBuilder<T, string?> rule, int maxLength = MaxNameLength) =>
        rule.Must(text => text is null || (!string.IsNullOrWhiteSpace(text) && text.Length <= maxLength && !text.Any(char.IsControl)))
            .WithMessage($"Must be one line of 1 to {maxLength} characters.");

    public static IRuleBuilderOptions<T, string?> Text<T>(this IRuleBuilder<T, string?> rule, int maxLength = MaxTextLength) =>
        rule.Must(text => text is null || (text.Length <= maxLength && !text.Any(c => char.IsControl(c) && c is not ('\n' or '\r' or '\t'))))
            .WithMessage($"Must be at most {maxLength} characters, with no control characters but tabs and line breaks.");

    public static IRuleBuilderOptions<T, string?> Url<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(text => text is null || (text.Length <= MaxTextLength && !text.Any(char.IsControl) && Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"))
            .WithMessage($"Must be an http or https URL of at most {MaxTextLength} characters.");

    public static IRuleBuilderOptions<T, string?> Country<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(text => text is null || (text.Length == 2 && text.All(char.IsAsciiLetterUpper))).WithMessage("Must be an ISO 3166 code of two capital letters, such as \"IN\".");

    public static IRuleBuilderOptions<T, long?> Amount<T>(this IRuleBuilder<T, long?> rule, long least = 1) => rule.Between(least, Money.MaxMinorUnits);

    public static IRuleBuilderOptions<T, long> Amount<T>(this IRuleBuilder<T, long> rule, long least = 1) => rule.Between(least, Money.MaxMinorUnits);

    public static IRuleBuilderOptions<T, TValue> Between<T, TValue>(this IRuleBuilder<T, TValue> rule, TValue least, TValue most)
        where TValue : struct, IComparable<TValue>, IComparable =>
        rule.InclusiveBetween(least, most).WithMessage($"Must be from {least} to {most}.");

    public static IRuleBuilderOptions<T, TValue?> Between<T, TValue>(this IRuleBuilder<T, TValue?> rule, TValue least, TValue most)
        where TValue : struct, IComparable<TValue>, IComparable =>
        rule.InclusiveBetween(least, most).WithMessage($"Must be from {least} to {most}.");

    public static IRuleBuilderOptions<T, decimal?> Number<T>(this IRuleBuilder<T, decimal?> rule, decimal least, decimal most, int decimals) =>
        rule.Must(value => value is not { } number || IsNumber(number, least, most, decimals)).WithMessage(NumberMessage(least, most, decimals));

    public static IRuleBuilderOptions<T, decimal> Number<T>(this IRuleBuilder<T, decimal> rule, decimal least, decimal most, int decimals) =>
        rule.Must(number => IsNumber(number, least, most, decimals)).WithMessage(NumberMessage(least, most, decimals));

    public static IRuleBuilderOptions<T, decimal?> Credits<T>(this IRuleBuilder<T, decimal?> rule) => rule.Number(0.01m, MostCredits, decimals: 2);

    public static IRuleBuilderOptions<T, decimal> Credits<T>(this IRuleBuilder<T, decimal> rule) => rule.Number(0.01m, MostCredits, decimals: 2);

    /// <summary>For an enum in a query string, where it arrives as text.</summary>
    public static IRuleBuilderOptions<T, string?> OneOf<T>(this IRuleBuilder<T, string?> rule, Type enumType)
    {
        var names = NamesOf(enumType);
        return rule.Must(text => text is null || names.Contains(text)).WithMessage($"Must be one of: {string.Join(", ", names)}.");
    }

    /// <summary>For a date in a query string, where it arrives as text.</summary>
    public static IRuleBuilderOptions<T, string?> Date<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(text => text is null || ToDate(text) is not null).WithMessage("Must be a date, such as 2027-01-31.");

    public static LocalDate? ToDate(string? text) =>
        text is not null && LocalDatePattern.Iso.Parse(text) is { Success: true, Value: var date } && TextValues.IsPlausibleYear(date.Year) ? date : null;

    /// <summary>For a part of a command that was the whole body of the request, so its errors have no prefix.</summary>
    public static void Inline<T, TPart>(this IRuleBuilder<T, TPart> rule, IValidator<TPart> validator) =>
        rule.Custom((part, context) => validator.Validate(part).Errors.ForEach(context.AddFailure));

    public static IReadOnlyList<string> NamesOf(Type enumType) => [.. Enum.GetValues(enumType).Cast<Enum>().Select(value => value.ToSnakeCase())];

    private static bool IsNumber(decimal number, decimal least, decimal most, int decimals) =>
        number >= least && number <= most && number == Math.Round(number, decimals);

    private static string NumberMessage(decimal least, decimal most, int decimals) =>
        FormattableString.Invariant($"Must be from {least} to {most}, with at most {decimals} decimals.");

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]*\z")]
    private static partial Regex KeyPattern();
}
