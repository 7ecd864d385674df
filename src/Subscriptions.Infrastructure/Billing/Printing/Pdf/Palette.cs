using PdfSharp.Drawing;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

internal static class Palette
{
    public static readonly XColor Ink = XColor.FromArgb(0x1A, 0x1F, 0x2B);
    public static readonly XColor Muted = XColor.FromArgb(0x5F, 0x67, 0x76);
    public static readonly XColor Accent = XColor.FromArgb(0x2F, 0x4F, 0xD0);
    public static readonly XColor Hairline = XColor.FromArgb(0xE1, 0xE4, 0xEA);
    public static readonly XColor Tint = XColor.FromArgb(0xEC, 0xEE, 0xF2);
}
