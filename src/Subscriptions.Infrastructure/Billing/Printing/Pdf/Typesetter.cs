using Subscriptions.Infrastructure.Billing.Printing.Fonts;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Measures text and wraps it into blocks.</summary>
internal sealed class Typesetter(FontChooser fonts)
{
    // Text given exactly its own width must not wrap over a rounding error.
    private const double Tolerance = 1e-6;

    public double Width(string text, TextStyle style) =>
        Lines(text, style, double.PositiveInfinity).Select(line => line.Width * style.Size).DefaultIfEmpty().Max();

    public Block Left(string? text, TextStyle style, double width, string? link = null) =>
        Block.Stack(Lines(text, style, width).Select(line => new Block([new TextMark(0, 0, line, style, link)], style.LineHeight)));

    public Block Right(string? text, TextStyle style, double width) =>
        Block.Stack(Lines(text, style, width).Select(line =>
            new Block([new TextMark(width - line.Width * style.Size, 0, line, style, null)], style.LineHeight)));

    /// <summary>For text that repeats on every page, where it must leave room for the page.</summary>
    public Block Abridged(string text, TextStyle style, double width, int maxLines)
    {
        var whole = Left(text, style, width);
        return whole.Marks.Count <= maxLines
            ? whole
            : Block.Stack(new Block([.. whole.Marks.Take(maxLines - 1)], (maxLines - 1) * style.LineHeight), Left("…", style, width));
    }

    private IEnumerable<TextLine> Lines(string? text, TextStyle style, double width) => string.IsNullOrWhiteSpace(text)
        ? []
        : PlainText.Clean(text).Split('\n').SelectMany(paragraph => Wrap(Characters(paragraph, style), width / style.Size));

    private List<TextRun> Characters(string paragraph, TextStyle style) =>
        [.. fonts.Characters(string.Join(' ', paragraph.Split(' ', StringSplitOptions.RemoveEmptyEntries)), style.Bold)];

    private static IEnumerable<TextLine> Wrap(List<TextRun> characters, double width)
    {
        var start = 0;
        do
        {
            var end = EndOfLine(characters, start, width);
            yield return TextLine.Of(characters[start..end]);
            start = end < characters.Count && characters[end].Text == " " ? end + 1 : end;
        }
        while (start < characters.Count);
    }

    private static int EndOfLine(List<TextRun> characters, int start, double width)
    {
        int? lastSpace = null;
        var used = 0.0;
        for (var index = start; index < characters.Count; index++)
        {
            if (index > start && characters[index].Text == " ")
                lastSpace = index;

            // A word longer than the line breaks where the line ends. The first character always stays.
            used += characters[index].Width;
            if (index > start && used > width + Tolerance)
                return lastSpace ?? index;
        }

        return characters.Count;
    }
}
