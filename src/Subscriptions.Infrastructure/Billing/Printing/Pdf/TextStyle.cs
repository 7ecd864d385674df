using PdfSharp.Drawing;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Sizes are in points. The HTML style sheet uses the same sizes and colours.</summary>
internal sealed record TextStyle(double Size, bool Bold, XColor Colour)
{
    public static readonly TextStyle Title = new(22, true, Palette.Ink);
    public static readonly TextStyle Headline = new(15, true, Palette.Ink);
    public static readonly TextStyle Brand = new(13, true, Palette.Muted);
    public static readonly TextStyle Body = new(9.5, false, Palette.Ink);
    public static readonly TextStyle Strong = Body with { Bold = true };
    public static readonly TextStyle Label = Body with { Colour = Palette.Muted };
    public static readonly TextStyle Link = Strong with { Colour = Palette.Accent };
    public static readonly TextStyle Small = new(8.5, false, Palette.Muted);
    public static readonly TextStyle Stamp = new(9, true, Palette.Ink);

    public double LineHeight => Size * 1.5;

    /// <summary>From the top of the line. It is the same for every font, so mixed scripts share a baseline.</summary>
    public double Baseline => Size * 1.1;
}
