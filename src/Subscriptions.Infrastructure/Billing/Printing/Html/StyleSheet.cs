namespace Subscriptions.Infrastructure.Billing.Printing.Html;

internal static class StyleSheet
{
    private const string Rules = """
        * { box-sizing: border-box; margin: 0; }
        html { color-scheme: light; -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
        body { background: #f4f5f7; color: #1a1f2b; text-align: left; overflow-wrap: anywhere;
          font: 14px/1.5 Inter, "Noto Sans", "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif; }
        main { max-width: 860px; margin: 32px auto; padding: 64px; background: #fff; border: 1px solid #e1e4ea; border-radius: 6px; }
        [dir] { white-space: pre-line; }
        header, .parties { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2.1em; }
        header { align-items: baseline; }
        .title { display: flex; flex-wrap: wrap; align-items: center; gap: 0 1.25em; }
        h1 { font-size: 2.32em; }
        .stamp { padding: .2em .9em; border-radius: .45em; background: #eceef2; font-size: .95em; font-weight: 700;
          print-color-adjust: exact; }
        .brand { color: #5f6776; font-size: 1.37em; font-weight: 700; text-align: right; }
        .facts { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 0 2.1em; margin-top: 1.5em; }
        .facts dt { color: #5f6776; }
        .small, h2, th, footer { color: #5f6776; font-size: .9em; font-weight: 400; }
        .strong { font-weight: 700; }
        h2 { margin-bottom: .2em; }
        .parties, .summary, table, .notes:has(p), footer { margin-top: 2.5em; }
        .headline { margin-bottom: .25em; font-size: 1.58em; font-weight: 700; }
        a { color: #2f4fd0; font-weight: 700; text-decoration: none; }
        a:hover, a:focus { text-decoration: underline; }
        table { width: 100%; border-spacing: 0; }
        th, td { padding: .75em 0 .75em 20pt; border-bottom: 1px solid #e1e4ea; text-align: right; vertical-align: top; }
        th { padding-top: 0; border-color: #1a1f2b; white-space: nowrap; }
        th:first-child, td:first-child { width: 100%; padding-left: 0; text-align: left; }
        td[data-label] p { width: max-content; max-width: 9em; margin-left: auto; }
        .totals { width: calc(50% - 1.05em); margin-left: auto; padding-top: .85em; }
        .totals div { display: flex; justify-content: space-between; gap: 2.1em; padding: .42em 0; }
        .totals div + div { border-top: 1px solid #e1e4ea; }
        .totals dd { flex: none; max-width: 60%; text-align: right; }
        .notes p + p { margin-top: .95em; }
        footer { padding-top: .7em; border-top: 1px solid #e1e4ea; }
        @media screen and (max-width: 720px) {
          body { background: #fff; }
          main { margin: 0; padding: 24px 20px; border: 0; }
          header, .parties { grid-template-columns: 1fr; }
          .parties { gap: 1.5em; }
          .brand { text-align: left; }
          a { display: inline-block; padding: .8em 0; }
          table, tbody { display: block; }
          thead { display: none; }
          tbody { border-top: 1px solid #1a1f2b; }
          tr { display: flex; flex-wrap: wrap; gap: .4em 1.5em; padding: .75em 0; border-bottom: 1px solid #e1e4ea; }
          td { padding: 0; border: 0; text-align: left; }
          td:last-child { margin-left: auto; text-align: right; }
          td:empty { display: none; }
          td[data-label]::before { content: attr(data-label); color: #5f6776; font-size: .9em; }
          td[data-label]:not(:last-child) p { margin-left: 0; }
          .totals { width: 100%; }
        }
        @media print {
          body { background: none; font-size: 9.5pt; }
          main { max-width: none; margin: 0; padding: 0; border: 0; }
          thead { display: table-header-group; }
          tr, .parties, .summary, .totals, .notes p { break-inside: avoid; }
          .totals { break-before: avoid; }
          footer { display: none; }
        }
        """;

    private const string FooterText = """color: #5f6776; font: 8.5pt Inter, "Noto Sans", "Segoe UI", Arial, sans-serif;""";

    public static string For(PaperSize paperSize, string documentNumber) => $$"""
        {{Rules}}
        @page {
          size: {{paperSize}};
          margin: 48pt 48pt 64pt;
          @bottom-left { content: "{{Escape(documentNumber)}}"; {{FooterText}} }
          @bottom-right { content: "Page " counter(page) " of " counter(pages); white-space: nowrap; {{FooterText}} }
        }
        """;

    // HTML encoding means nothing inside a style element, so all that could end the string or the element is a CSS escape.
    private static string Escape(string text) => string.Concat(PlainText.OneLine(text).EnumerateRunes().Select(rune =>
        rune.IsAscii && char.IsAsciiLetterOrDigit((char)rune.Value) ? rune.ToString() : $"\\{rune.Value:X} "));
}
