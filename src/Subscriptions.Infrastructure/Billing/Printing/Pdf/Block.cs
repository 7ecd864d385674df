using PdfSharp.Drawing;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>A laid-out piece of a page that does not know yet where it goes.</summary>
internal sealed record Block(IReadOnlyList<Mark> Marks, double Height)
{
    public static readonly Block Empty = Gap(0);

    public static Block Gap(double height) => new([], height);

    public static Block Rule(double width, XColor colour)
    {
        const double Thickness = 0.75;
        return new([new BoxMark(0, 0, width, Thickness, colour)], Thickness);
    }

    public static Block Stack(params IEnumerable<Block> blocks)
    {
        var marks = new List<Mark>();
        var height = 0.0;
        foreach (var block in blocks)
        {
            marks.AddRange(block.Marks.Select(mark => mark with { Top = mark.Top + height }));
            height += block.Height;
        }

        return new(marks, height);
    }

    /// <summary>The blocks with their tops aligned. Indent them to make columns.</summary>
    public static Block Row(params IReadOnlyList<Block> blocks) =>
        new([.. blocks.SelectMany(block => block.Marks)], blocks.Max(block => block.Height));

    public Block Indent(double left) => this with { Marks = [.. Marks.Select(mark => mark with { Left = mark.Left + left })] };

    public Block Pad(double vertical) => Stack(Gap(vertical), this, Gap(vertical));

    /// <summary>Divides the block between lines, never through one.</summary>
    public (Block Fitting, Block Overflow) SplitAt(double height)
    {
        var fitting = new Block([.. Marks.Where(mark => mark.Bottom <= height)], height);
        var overflow = Marks.Where(mark => mark.Bottom > height).ToList();
        if (overflow.Count == 0)
            return (fitting, Empty);

        var top = overflow.Min(mark => mark.Top);
        return (fitting, new([.. overflow.Select(mark => mark with { Top = mark.Top - top })], Height - top));
    }
}
