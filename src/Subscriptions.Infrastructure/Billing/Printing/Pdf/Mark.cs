using PdfSharp.Drawing;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Something to draw, in points from the top left corner of its block.</summary>
internal abstract record Mark(double Left, double Top, double Height)
{
    public double Bottom => Top + Height;
}

internal sealed record TextMark(double Left, double Top, TextLine Line, TextStyle Style, string? Link)
    : Mark(Left, Top, Style.LineHeight);

internal sealed record BoxMark(double Left, double Top, double Width, double Height, XColor Colour, double CornerRadius = 0)
    : Mark(Left, Top, Height);
