using System.Net;
using System.Text;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Infrastructure.Billing.Printing.Html;

namespace Subscriptions.Infrastructure.Billing.Printing;

internal sealed class HtmlPrinter(PrintingSettings settings) : IDocumentPrinter
{
    private readonly PaperSize _paperSize = settings.PaperSize;

    public PrintFormat Format => PrintFormat.Html;

    public byte[] Print(PrintableDocument document) => Encoding.UTF8.GetBytes($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="robots" content="noindex">
        <meta name="referrer" content="no-referrer">
        <title>{Encode(Wording.TitleOf(document))}</title>
        <style>
        {StyleSheet.For(_paperSize, document.Number)}
        </style>
        </head>
        <body>
        <main>
        <header>
        <div class="title">{Text("h1", document.Title)}{OptionalText("p", document.Stamp, "stamp")}</div>
        {Text("p", document.Seller.Name, "brand")}
        </header>
        <dl class="facts">
        {Each(document.Facts, fact => Text("dt", fact.Label) + Text("dd", fact.Value))}
        </dl>
        <div class="parties">
        {Party(Wording.Seller, document.Seller)}
        {Party(Wording.Buyer, document.Buyer)}
        </div>
        <section class="summary">
        {Text("p", document.Headline, "headline")}
        {Payment(document.PayUrl)}
        </section>
        {Lines(document.Lines)}
        <dl class="totals">
        {Each(document.Totals, Total)}
        </dl>
        <section class="notes">
        {Each(document.Notes, note => OptionalText("p", note))}
        </section>
        {Text("footer", document.Number)}
        </main>
        </body>
        </html>

        """);

    private static string Party(string role, PrintedParty party) =>
        $"<section><h2>{role}</h2>{Text("p", party.Name, "strong")}{Each(party.Details, detail => OptionalText("p", detail))}</section>";

    private static string Payment(string? payUrl)
    {
        // The address is spelled out because paper cannot be clicked.
        var address = OptionalText("p", payUrl, "small");
        return payUrl is not null && PayLink.Target(payUrl) is { } target
            ? $"""<a href="{WebUtility.HtmlEncode(target)}">{Wording.PayOnline}</a>{address}"""
            : address;
    }

    private static string Lines(IReadOnlyList<PrintedLine> lines)
    {
        var columns = FigureColumn.For(lines);
        return $"""
            <table>
            <thead><tr><th scope="col">{Wording.Description}</th>{Each(columns, column => $"<th scope=\"col\">{column.Heading}</th>")}</tr></thead>
            <tbody>
            {Each(lines, line => Line(line, columns))}
            </tbody>
            </table>
            """;
    }

    private static string Line(PrintedLine line, IReadOnlyList<FigureColumn> columns)
    {
        var figures = columns.Select(column => $"""<td data-label="{column.Heading}">{OptionalText("p", column.Value(line))}</td>""");
        return $"<tr><td>{Text("p", line.Description)}{OptionalText("p", line.Detail, "small")}</td>{string.Concat(figures)}</tr>";
    }

    private static string Total(PrintedTotal total) =>
        $"<div{Class(total.Emphasized ? "strong" : null)}>{Text("dt", total.Label)}{Text("dd", total.Amount)}</div>";

    private static string OptionalText(string tag, string? text, string? cssClass = null) =>
        string.IsNullOrWhiteSpace(text) ? "" : Text(tag, text, cssClass);

    private static string Text(string tag, string text, string? cssClass = null) =>
        $"""<{tag}{Class(cssClass)} dir="auto">{Encode(text)}</{tag}>""";

    private static string Class(string? cssClass) => cssClass is null ? "" : $" class=\"{cssClass}\"";

    private static string Encode(string text) => WebUtility.HtmlEncode(PlainText.Clean(text));

    private static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));
}
