using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Infrastructure.Billing.Printing;

namespace Subscriptions.Printing.Tests;

public sealed partial class HtmlPrinterTests
{
    [Fact]
    public void The_page_holds_the_invoice_in_reading_order()
    {
        var html = Print(Samples.Invoice with { Stamp = "Paid" });

        var text = string.Join('|', UserText(html));
        Assert.StartsWith("Invoice|Paid|Northwind Software Ltd|Invoice number|INV-2027-0042|", text);
        Assert.Contains("|Café Müller GmbH|Lindenstraße 5|", text);
        Assert.Contains("|Team plan|8 Jan – 8 Feb 2027|5|$24.00|18%|$120.00|", text);
        Assert.Contains("|Amount due|$152.22|Pay by bank transfer\nIBAN", text);
        Assert.Contains("<title>Invoice INV-2027-0042</title>", html);
    }

    [Theory]
    [InlineData("</style></title><script>alert(1)</script>")]
    [InlineData("\"><img src=x onerror='alert(1)'>&amp;")]
    [InlineData("\\\"; } body { display: none } /*")]
    [InlineData("شركة النور 山田 Ștefan 😀")]
    public void Text_in_every_field_stays_text_and_sets_its_own_direction(string text)
    {
        var html = Print(Samples.Everywhere(text));

        Assert.Equal(Tags(Print(Samples.Everywhere("plain"))), Tags(html));
        Assert.Equal(Enumerable.Repeat(text, Samples.TextFields + 1), UserText(html));
        Assert.Matches("""@bottom-left \{ content: "([A-Za-z0-9]|\\[0-9A-F]+ )+"; color""", html);
    }

    [Fact]
    public void Text_is_composed_and_free_of_control_characters() =>
        Assert.Contains("Ș a\uFFFD", UserText(Print(Samples.BilledTo("S\u0326\0a\uD800"))));

    [Fact]
    public void The_page_loads_and_runs_nothing() =>
        Assert.DoesNotMatch(@"<script|<link|src=|url\(|@import|https?:", Print(Samples.Invoice with { PayUrl = null }));

    [Theory]
    [InlineData("https://pay.example/1?a=1&b=\"2\"", "<a href=\"https://pay.example/1?a=1&amp;b=%222%22\">")]
    [InlineData("HTTP://pay.example/1", "<a href=\"http://pay.example/1\">")]
    [InlineData("javascript:alert(1)", null)]
    [InlineData("data:text/html,hello", null)]
    [InlineData("//pay.example/1", null)]
    public void Only_web_addresses_become_links(string payUrl, string? link) =>
        Assert.Equal(link, Tags(Print(Samples.Invoice with { PayUrl = payUrl })).SingleOrDefault(tag => tag.Contains("href", StringComparison.Ordinal)));

    [Fact]
    public void The_tax_column_needs_a_taxed_line()
    {
        Assert.Contains(">Tax</th>", Print(Samples.Invoice));
        Assert.DoesNotContain("Tax", Print(Samples.WithLines(2)));
    }

    [Theory]
    [InlineData(PaperSize.A4, "size: A4;")]
    [InlineData(PaperSize.Letter, "size: Letter;")]
    public void The_page_prints_on_the_configured_paper(PaperSize size, string rule) => Assert.Contains(rule, Print(Samples.Invoice, size));

    private static string Print(PrintableDocument document, PaperSize size = PaperSize.A4) =>
        Encoding.UTF8.GetString(new HtmlPrinter(new PrintingSettings { PaperSize = size }).Print(document));

    private static List<string> Tags(string html) => [.. Tag().Matches(html).Select(match => match.Value)];

    private static List<string> UserText(string html) =>
        [.. DirectedText().Matches(html).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("dir=\"auto\">([^<]*)</")]
    private static partial Regex DirectedText();
}
