using Subscriptions.Infrastructure.Billing.Printing;
using Subscriptions.Infrastructure.Billing.Printing.Fonts;

namespace Subscriptions.Printing.Tests;

internal static class Printers
{
    public static readonly PdfPrinter WithSystemFonts = new(new PrintingSettings());
    public static readonly PdfPrinter WithoutFonts = new(new PrintingSettings { UseSystemFonts = false });

    public static PdfPrinter With(bool systemFonts) => systemFonts ? WithSystemFonts : WithoutFonts;

    /// <summary>Skips the test on a machine without the font.</summary>
    public static byte[] RequireDejaVu(string fileName = "DejaVuSans.ttf")
    {
        var path = FontFolders.OfThisSystem().SelectMany(FontFolders.FontFilesIn).FirstOrDefault(file => Path.GetFileName(file) == fileName);
        if (path is null)
            Assert.Skip($"{fileName} is not installed. It comes with fonts-dejavu-core.");

        return File.ReadAllBytes(path);
    }
}
