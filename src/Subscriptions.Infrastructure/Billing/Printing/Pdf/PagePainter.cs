using PdfSharp.Drawing;
using PdfSharp.Pdf;
using Subscriptions.Infrastructure.Billing.Printing.Fonts;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

internal static class PagePainter
{
    public static void Paint(PdfPage page, Paper paper, Block content)
    {
        page.Width = XUnit.FromPoint(paper.Width);
        page.Height = XUnit.FromPoint(paper.Height);

        var standardText = new StandardTextLayer(page);
        using (var graphics = XGraphics.FromPdfPage(page))
        {
            foreach (var mark in Block.Stack(Block.Gap(Paper.Margin), content.Indent(Paper.Margin)).Marks)
            {
                if (mark is BoxMark box)
                    PaintBox(graphics, box);
                if (mark is TextMark text)
                    PaintText(graphics, standardText, text);
                if (mark is TextMark { Link: { } target } link)
                    page.AddWebLink(AreaOf(link, paper), target);
            }
        }

        standardText.AppendToPage();
    }

    private static void PaintBox(XGraphics graphics, BoxMark box)
    {
        var area = new XRect(box.Left, box.Top, box.Width, box.Height);
        if (box.CornerRadius > 0)
            graphics.DrawRoundedRectangle(new XSolidBrush(box.Colour), area, new XSize(2 * box.CornerRadius, 2 * box.CornerRadius));
        else
            graphics.DrawRectangle(new XSolidBrush(box.Colour), area);
    }

    private static void PaintText(XGraphics graphics, StandardTextLayer standardText, TextMark text)
    {
        var style = text.Style;
        var origin = new XPoint(text.Left, text.Top + style.Baseline);
        foreach (var run in text.Line.Runs)
        {
            if (run.Typeface is EmbeddedTypeface embedded)
                graphics.DrawString(run.Text, embedded.AtSize(style.Size), new XSolidBrush(style.Colour), origin);
            else
                standardText.Draw(run.Text, (StandardTypeface)run.Typeface, style, origin);

            origin.X += run.Width * style.Size;
        }
    }

    // Annotations are measured from the bottom of the page.
    private static PdfRectangle AreaOf(TextMark text, Paper paper) =>
        new(new XRect(text.Left, paper.Height - text.Bottom, text.Line.Width * text.Style.Size, text.Height));
}
