using System.Globalization;
using NodaTime.Text;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>Reads what people typed. A blank is null, and what cannot be read is an error at its field.</summary>
internal sealed class FormInput(IFormCollection sent)
{
    public static InvalidInputException Missing(string name) => new(name, "Is required.");

    public static LocalDate ParseDate(string name, string text) =>
        LocalDatePattern.Iso.Parse(text) is { Success: true, Value: var date } && TextValues.IsPlausibleYear(date.Year) ? date : throw new InvalidInputException(name, "Must be a date, such as 2027-01-31.");

    public string? Text(string name) => sent[name].ToString().Trim().ReplaceLineEndings("\n") is { Length: > 0 } text ? text : null;

    public string Required(string name) => Text(name) ?? throw Missing(name);

    public bool Flag(string name) => Text(name) == Field.Checked;

    public IFormFile File(string name) => sent.Files[name] is { Length: > 0 } file ? file : throw new InvalidInputException(name, "Choose a file that is not empty.");

    public string[]? List(string name) => Text(name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>No separators for thousands: "1,50" must not pass for 150.</summary>
    public decimal? Number(string name) => Text(name) is not { } text ? null
        : decimal.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number
        : throw new InvalidInputException(name, "Must be a number, such as 1250.50, with no separators for thousands.");

    public int? Whole(string name) => Number(name) is not { } number ? null
        : decimal.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number
        : throw new InvalidInputException(name, "Must be a whole number.");

    /// <summary>People type major units. An amount that would have to be rounded is refused.</summary>
    public long? Amount(string name, Currency currency)
    {
        if (Number(name) is not { } major)
            return null;

        var unit = new Money(1, currency).MajorUnits;
        if (Math.Abs(major) > Money.MaxMinorUnits * unit)
            throw new InvalidInputException(name, "Is too large.");

        return major % unit == 0 ? (long)(major / unit) : throw new InvalidInputException(name, $"{currency} has {currency.Exponent} decimal places.");
    }

    public Currency CurrencyOf(string name) => Currency.Find(Required(name).ToUpperInvariant()) ?? throw new InvalidInputException(name, "Must be a currency code, such as USD.");

    public LocalDate? Date(string name) => Text(name) is { } text ? ParseDate(name, text) : null;

    public T? Choice<T>(string name)
        where T : struct, Enum => Text(name) is not { } text ? null
        : Enum.GetValues<T>().Cast<T?>().FirstOrDefault(option => option!.Value.ToSnakeCase() == text) ?? throw new InvalidInputException(name, "Must be one of the choices.");

    public T Chosen<T>(string name)
        where T : struct, Enum => Choice<T>(name) ?? throw Missing(name);
}
