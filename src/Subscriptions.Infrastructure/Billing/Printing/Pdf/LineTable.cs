using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Lays out the lines. Figures get the width they need and the description gets the rest.</summary>
internal sealed class LineTable
{
    private const double Gutter = 20;
    private const double LeastFigureWidth = 24;
    private const double LeastDescriptionShare = 0.3;

    private readonly Typesetter _text;
    private readonly double _width;
    private readonly IReadOnlyList<FigureColumn> _columns;
    private readonly double[] _figureWidths;
    private readonly double _descriptionWidth;

    public LineTable(IReadOnlyList<PrintedLine> lines, Typesetter text, double width)
    {
        _text = text;
        _width = width;
        _columns = FigureColumn.For(lines);

        var needed = _columns.Select(column => lines
            .Select(line => text.Width(column.Value(line), TextStyle.Body))
            .Append(text.Width(column.Heading, TextStyle.Small))
            .Append(LeastFigureWidth)
            .Max());
        _figureWidths = Share([.. needed], width * (1 - LeastDescriptionShare) - _columns.Count * Gutter);
        _descriptionWidth = width - _figureWidths.Sum() - _columns.Count * Gutter;
    }

    public Block Heading => Block.Stack(
        Cells(_text.Left(Wording.Description, TextStyle.Small, _descriptionWidth), column => column.Heading, TextStyle.Small),
        Block.Gap(5),
        Block.Rule(_width, Palette.Ink));

    public Block Row(PrintedLine line)
    {
        var description = Block.Stack(
            _text.Left(line.Description, TextStyle.Body, _descriptionWidth),
            _text.Left(line.Detail, TextStyle.Small, _descriptionWidth));

        return Block.Stack(Cells(description, column => column.Value(line), TextStyle.Body).Pad(7), Block.Rule(_width, Palette.Hairline));
    }

    // Narrow columns are served first, so only the widest ones wrap when room is short.
    private static double[] Share(double[] needed, double room)
    {
        var widths = new double[needed.Length];
        var waiting = needed.Length;
        foreach (var (column, need) in needed.Index().OrderBy(column => column.Item))
        {
            widths[column] = Math.Min(need, room / waiting--);
            room -= widths[column];
        }

        return widths;
    }

    private Block Cells(Block description, Func<FigureColumn, string> figure, TextStyle style)
    {
        List<Block> cells = [description];
        var left = _descriptionWidth + Gutter;
        foreach (var (column, width) in _columns.Zip(_figureWidths))
        {
            cells.Add(_text.Right(figure(column), style, width).Indent(left));
            left += width + Gutter;
        }

        return Block.Row(cells);
    }
}
