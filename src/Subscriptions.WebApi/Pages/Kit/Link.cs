using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace Subscriptions.WebApi.Pages.Kit;

internal sealed record Link(string Text, string Url) : IHtmlContent
{
    /// <summary>Drawn as a button of the page's hidden form, which carries the anti-forgery token.</summary>
    public bool Posts { get; init; }

    public bool IsCurrent { get; init; }

    /// <summary>For a screen reader, where the text alone does not say what the link is about.</summary>
    public string? Label { get; init; }

    public string Style { get; init; } = "button";

    public Link Primary() => this with { Style = "button primary" };

    public Link Plain() => this with { Style = "plain" };

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        var tag = Posts ? new TagBuilder("button") { Attributes = { ["form"] = "quick", ["formaction"] = Url } } : new TagBuilder("a") { Attributes = { ["href"] = Url } };
        tag.AddCssClass(Style);
        if (IsCurrent)
            tag.Attributes["aria-current"] = "page";
        if (Label is not null)
            tag.Attributes["aria-label"] = Label;

        tag.InnerHtml.Append(Text);
        tag.WriteTo(writer, encoder);
    }
}
