using Subscriptions.Application.Billing.Printing;
using Subscriptions.Infrastructure.Billing.Printing;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace Subscriptions.Printing.Tests;

/// <summary>A PDF as an independent reader sees it.</summary>
internal sealed class PrintedPdf : IDisposable
{
    private const double Margin = 48;
    private const double Tolerance = 0.25;

    public PrintedPdf(PdfPrinter printer, PrintableDocument document)
    {
        File = PdfDocument.Open(printer.Print(document), new ParsingOptions { UseLenientParsing = false });
        Pages = [.. File.GetPages()];
    }

    public PdfDocument File { get; }

    public IReadOnlyList<Page> Pages { get; }

    public IEnumerable<Letter> Letters => Pages.SelectMany(page => page.Letters);

    public string Text => string.Join('\n', Pages.Select(TextOf));

    /// <summary>The page's lines from top to bottom, with one space for each gap between columns.</summary>
    public static string TextOf(Page page) => string.Join('\n', page.Letters
        .GroupBy(letter => Math.Round(letter.StartBaseLine.Y, 1))
        .OrderByDescending(line => line.Key)
        .Select(line => line.OrderBy(letter => letter.StartBaseLine.X).ToList())
        .Select(line => string.Concat(line.Select((letter, index) =>
            index > 0 && letter.StartBaseLine.X - line[index - 1].EndBaseLine.X > 2 ? $" {letter.Value}" : letter.Value))));

    public void AssertInsideMargins()
    {
        foreach (var page in Pages)
        {
            Assert.All(page.Letters, letter =>
            {
                Assert.InRange(letter.StartBaseLine.X, Margin - Tolerance, page.Width - Margin);
                Assert.InRange(letter.EndBaseLine.X, Margin, page.Width - Margin + Tolerance);
                Assert.InRange(letter.StartBaseLine.Y, Margin, page.Height - Margin - letter.PointSize);
            });
        }
    }

    public void AssertNothingOverlaps()
    {
        foreach (var page in Pages)
        {
            var letters = page.Letters.OrderBy(letter => letter.StartBaseLine.Y).ToList();
            foreach (var (index, lower) in letters.Index())
            {
                var level = letters.Skip(index + 1).TakeWhile(other => other.StartBaseLine.Y < lower.StartBaseLine.Y + lower.PointSize);
                Assert.DoesNotContain(level, other =>
                    Math.Min(lower.EndBaseLine.X, other.EndBaseLine.X) - Math.Max(lower.StartBaseLine.X, other.StartBaseLine.X) > Tolerance);
            }
        }
    }

    public void Dispose() => File.Dispose();
}
