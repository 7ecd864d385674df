using System.Globalization;

namespace Subscriptions.WebApi.Pages.Kit;

/// <param name="Type">An input's type, or <c>select</c>, <c>textarea</c>, <c>decimal</c> or <c>heading</c>.</param>
internal sealed record Field(string Name, string Label, string? Value = null, string? Hint = null, string Type = "text")
{
    public const string Checked = "on";

    public bool IsRequired { get; init; }

    public bool IsReadOnly { get; init; }

    public IReadOnlyList<(string Value, string Label)> Options { get; init; } = [];

    public string? Error { get; init; }

    public static Field Heading(string text, string? hint = null) => new("_heading", text, null, hint, "heading");

    public static Field Number(string name, string label, decimal? value = null, string? hint = null) => new(name, label, value?.ToString(CultureInfo.InvariantCulture), hint, "decimal");

    public static Field Money(string name, string label, long? minorUnits, Currency? currency, string? hint = null) =>
        Number(name, label, minorUnits is { } amount && currency is not null ? new Money(amount, currency).MajorUnits : null, hint);

    public static Field Date(string name, string label, LocalDate? value = null, string? hint = null) => new(name, label, value is { } date ? Words.Iso(date) : null, hint, "date");

    public static Field Check(string name, string label, bool value, string? hint = null) => new(name, label, value ? Checked : null, hint, "checkbox");

    public static Field Select(string name, string label, IEnumerable<(string Value, string Label)> options, string? value = null, string? hint = null) =>
        new(name, label, value, hint, "select") { Options = [.. options] };

    public static Field Choice<T>(string name, string label, T? value = null, string? hint = null)
        where T : struct, Enum => Select(name, label, Enum.GetValues<T>().Select(option => (option.ToSnakeCase(), Words.Of(option))), value?.ToSnakeCase(), hint);

    public Field Required() => this with { IsRequired = true };

    /// <summary>Adds the choice of nothing.</summary>
    public Field Or(string none) => this with { Options = [("", none), .. Options] };
}
