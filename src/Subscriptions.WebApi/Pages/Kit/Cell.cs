using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>A value in a table or a list of facts. Its text is always encoded, and isolated so that right-to-left text stays in its place.</summary>
internal sealed class Cell(string? text) : IHtmlContent
{
    public string? Text { get; set; } = text;

    public string? Url { get; init; }

    /// <summary>A quiet second line.</summary>
    public string? Note { get; init; }

    public string? Style { get; init; }

    public bool AlignsRight { get; init; }

    public IReadOnlyList<Link> Links { get; init; } = [];

    public bool IsEmpty => string.IsNullOrEmpty(Text) && Links.Count == 0;

    public static implicit operator Cell(string? text) => new(text);

    public static Cell Money(long? minorUnits, Currency currency) =>
        new(minorUnits is { } amount ? Display.Amount(amount, currency) : null) { AlignsRight = true, Style = "figure" };

    public static Cell Number(decimal? value) => new(value is { } number ? Words.Number(number) : null) { AlignsRight = true, Style = "figure" };

    public static Cell Rate(decimal? share) => new(share is null ? null : Words.Rate(share)) { AlignsRight = true, Style = "figure" };

    public static Cell Date(Instant? instant, DateTimeZone zone) => new(instant is { } at ? Display.Date(at, zone) : null) { Style = "figure" };

    public static Cell Code(string? text) => new(text) { Style = "code" };

    public static Cell Prose(string? text) => new(text) { Style = "prose" };

    public static Cell Badge(Enum status) => Badge(Words.Of(status), Words.ToneOf(status));

    public static Cell Badge(string text, Tone tone) => new(text) { Style = $"badge {tone.ToSnakeCase()}" };

    public static Cell Actions(params IEnumerable<Link?> links) => new(null) { Links = [.. links.OfType<Link>().Select(link => link.Plain())], AlignsRight = true };

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        if (!string.IsNullOrEmpty(Text))
        {
            var tag = Url is null ? new TagBuilder("bdi") : new TagBuilder("a") { Attributes = { ["href"] = Url, ["dir"] = "auto" } };
            if (Style is not null)
                tag.AddCssClass(Style);

            tag.InnerHtml.Append(Text);
            tag.WriteTo(writer, encoder);
        }

        if (!string.IsNullOrEmpty(Note))
            writer.Write($"<small><bdi>{encoder.Encode(Note)}</bdi></small>");

        foreach (var link in Links)
            link.WriteTo(writer, encoder);
    }
}
