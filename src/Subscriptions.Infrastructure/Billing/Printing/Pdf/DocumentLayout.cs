using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Decides what goes where on which page. It draws nothing.</summary>
internal sealed class DocumentLayout(PrintableDocument document, Typesetter text, Paper paper)
{
    private const double Gutter = 20;
    private const double SectionGap = 24;
    private const double PageNumberWidth = 110;
    private const int MaxFooterLines = 3;
    private const int MaxStampLines = 3;

    private double Width => paper.ContentWidth;

    private double HalfWidth => (Width - Gutter) / 2;

    private double SecondColumn => HalfWidth + Gutter;

    public IReadOnlyList<Block> Pages()
    {
        var number = text.Abridged(PlainText.OneLine(document.Number), TextStyle.Small, Width - PageNumberWidth - Gutter, MaxFooterLines);
        var bodyHeight = paper.ContentHeight - Footer(number, 1, 1).Height;
        var flow = new PageFlow(bodyHeight);

        flow.Add(Masthead());
        flow.Skip(14);
        flow.Add(Facts());
        flow.Skip(SectionGap);
        flow.Add(Block.Row(Party(Wording.Seller, document.Seller), Party(Wording.Buyer, document.Buyer).Indent(SecondColumn)));
        flow.Skip(SectionGap);
        flow.Add(Block.Stack(text.Left(document.Headline, TextStyle.Headline, Width), Payment()));
        flow.Skip(SectionGap);
        AddLinesAndTotals(flow);
        flow.Skip(SectionGap);
        foreach (var note in document.Notes.Where(note => !string.IsNullOrWhiteSpace(note)))
        {
            flow.Add(text.Left(note, TextStyle.Body, Width));
            flow.Skip(9);
        }

        var pages = flow.Pages;
        return [.. pages.Select((body, index) => Block.Stack(body with { Height = bodyHeight }, Footer(number, index + 1, pages.Count)))];
    }

    private Block Masthead()
    {
        var titleWidth = Math.Min(text.Width(document.Title, TextStyle.Title), HalfWidth);
        var title = text.Left(document.Title, TextStyle.Title, titleWidth);
        var brand = Block.Stack(Block.Gap(8), text.Right(document.Seller.Name, TextStyle.Brand, HalfWidth)).Indent(SecondColumn);
        if (string.IsNullOrWhiteSpace(document.Stamp))
            return Block.Row(title, brand);

        var (stamp, stampWidth) = Stamp(document.Stamp);
        var stampLeft = titleWidth + 12;
        return stampLeft + stampWidth <= HalfWidth
            ? Block.Row(title, Block.Stack(Block.Gap(8), stamp).Indent(stampLeft), brand)
            : Block.Row(Block.Stack(title, stamp), brand);
    }

    private (Block Stamp, double Width) Stamp(string state)
    {
        const double Padding = 8;
        var width = Math.Min(text.Width(state, TextStyle.Stamp) + 2 * Padding, HalfWidth);
        var label = text.Left(state, TextStyle.Stamp, width - 2 * Padding).Indent(Padding).Pad(2);

        // A box cannot be divided between pages, so a long stamp goes without one.
        return label.Marks.Count > MaxStampLines
            ? (label, width)
            : (label with { Marks = [new BoxMark(0, 0, width, label.Height, Palette.Tint, CornerRadius: 4), .. label.Marks] }, width);
    }

    private Block Facts()
    {
        var labelWidth = Math.Min(document.Facts.Select(fact => text.Width(fact.Label, TextStyle.Label)).DefaultIfEmpty().Max(), Width / 3);

        return Block.Stack(document.Facts.Select(fact => Block.Row(
            text.Left(fact.Label, TextStyle.Label, labelWidth),
            text.Left(fact.Value, TextStyle.Body, Width - labelWidth - Gutter).Indent(labelWidth + Gutter))));
    }

    private Block Party(string role, PrintedParty party) => Block.Stack(
        text.Left(role, TextStyle.Small, HalfWidth),
        Block.Gap(2),
        text.Left(party.Name, TextStyle.Strong, HalfWidth),
        Block.Stack(party.Details.Select(detail => text.Left(detail, TextStyle.Body, HalfWidth))));

    private Block Payment()
    {
        if (string.IsNullOrWhiteSpace(document.PayUrl))
            return Block.Empty;

        // The address is spelled out because paper cannot be clicked.
        var target = PayLink.Target(document.PayUrl);
        return Block.Stack(
            Block.Gap(4),
            target is null ? Block.Empty : text.Left(Wording.PayOnline, TextStyle.Link, Width, target),
            text.Left(document.PayUrl, TextStyle.Small, Width, target));
    }

    private void AddLinesAndTotals(PageFlow flow)
    {
        var table = new LineTable(document.Lines, text, Width);
        var heading = table.Heading;
        var rows = document.Lines.Select(table.Row).DefaultIfEmpty(Block.Empty).ToList();
        var totals = Totals();

        // The totals take the last line with them, so they do not open a page on their own.
        var keepTogether = flow.FitsOnePage(heading, rows[^1], totals);
        if (keepTogether)
            rows[^1] = Block.Stack(rows[^1], totals);

        flow.AddWithHeading(rows[0], heading);
        foreach (var row in rows.Skip(1))
            flow.Add(row, heading);

        if (!keepTogether)
            flow.Add(totals);
    }

    private Block Totals()
    {
        var widestAmount = document.Totals.Select(total => text.Width(total.Amount, StyleOf(total))).DefaultIfEmpty().Max();
        var amountWidth = Math.Min(widestAmount, HalfWidth * 0.6);

        var rows = document.Totals.Select((total, index) => Block.Stack(
            index == 0 ? Block.Gap(8) : Block.Rule(HalfWidth, Palette.Hairline),
            Block.Row(
                text.Left(total.Label, StyleOf(total), HalfWidth - amountWidth - Gutter),
                text.Right(total.Amount, StyleOf(total), amountWidth).Indent(HalfWidth - amountWidth)).Pad(4)));

        return Block.Stack(rows).Indent(SecondColumn);
    }

    private static TextStyle StyleOf(PrintedTotal total) => total.Emphasized ? TextStyle.Strong : TextStyle.Body;

    private Block Footer(Block number, int page, int pageCount) => Block.Stack(
        Block.Gap(14),
        Block.Rule(Width, Palette.Hairline),
        Block.Gap(6),
        Block.Row(number, text.Right($"Page {page} of {pageCount}", TextStyle.Small, PageNumberWidth).Indent(Width - PageNumberWidth)));
}
