namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>A sheet, in points.</summary>
internal sealed record Paper(double Width, double Height)
{
    public const double Margin = 48;

    public double ContentWidth => Width - 2 * Margin;

    public double ContentHeight => Height - 2 * Margin;

    public static Paper Of(PaperSize size) => size switch
    {
        PaperSize.A4 => new(595.28, 841.89),
        PaperSize.Letter => new(612, 792),
        _ => throw new ArgumentOutOfRangeException(nameof(size), size, "The paper size must be A4 or Letter."),
    };
}
