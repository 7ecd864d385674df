using PdfSharp.Pdf;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Infrastructure.Billing.Printing.Fonts;
using Subscriptions.Infrastructure.Billing.Printing.Pdf;

namespace Subscriptions.Infrastructure.Billing.Printing;

internal sealed class PdfPrinter(PrintingSettings settings) : IDocumentPrinter
{
    private readonly Paper _paper = Paper.Of(settings.PaperSize);
    private readonly FontCatalog _fonts = new(settings);

    public PrintFormat Format => PrintFormat.Pdf;

    public byte[] Print(PrintableDocument document)
    {
        lock (EmbeddedTypeface.Gate)
        {
            using var pdf = new PdfDocument();
            pdf.Info.Title = WithoutMarkup(Wording.TitleOf(document));
            pdf.Info.Creator = "Subscriptions";
            pdf.Info.CreationDate = document.IssuedAt.ToDateTimeUtc();
            pdf.ViewerPreferences.DisplayDocTitle = true;
            pdf.Options.CompressContentStreams = true;

            var layout = new DocumentLayout(document, new Typesetter(new FontChooser(_fonts)), _paper);
            foreach (var page in layout.Pages())
                PagePainter.Paint(pdf.AddPage(), _paper, page);

            using var bytes = new MemoryStream();
            pdf.Save(bytes);
            return bytes.ToArray();
        }
    }

    // PDFsharp copies the title into XML metadata without escaping it, so look-alikes stand in for markup.
    private static string WithoutMarkup(string title) => title.Replace('&', '＆').Replace('<', '‹').Replace('>', '›');
}
