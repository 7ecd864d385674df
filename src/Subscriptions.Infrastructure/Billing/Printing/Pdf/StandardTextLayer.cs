using System.Globalization;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using Subscriptions.Infrastructure.Billing.Printing.Fonts;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Writes text in the standard fonts as PDF operators, because PDFsharp draws only with font files.</summary>
internal sealed class StandardTextLayer(PdfPage page)
{
    private readonly StringBuilder _operators = new();
    private readonly HashSet<StandardTypeface> _typefaces = [];

    public void Draw(string text, StandardTypeface typeface, TextStyle style, XPoint origin)
    {
        _typefaces.Add(typeface);
        _operators
            .Append(CultureInfo.InvariantCulture, $"BT /{typeface.Name} {style.Size:0.###} Tf ")
            .Append(CultureInfo.InvariantCulture, $"{style.Colour.R / 255.0:0.###} {style.Colour.G / 255.0:0.###} {style.Colour.B / 255.0:0.###} rg ")
            .Append(CultureInfo.InvariantCulture, $"{origin.X:0.###} {page.Height.Point - origin.Y:0.###} Td ")
            .Append(CultureInfo.InvariantCulture, $"<{Convert.ToHexString(StandardTypeface.Encode(text))}> Tj ET\n");
    }

    public void AppendToPage()
    {
        if (_typefaces.Count == 0)
            return;

        var fonts = page.Resources.Elements.GetDictionary("/Font");
        if (fonts is null)
            page.Resources.Elements["/Font"] = fonts = new PdfDictionary(page.Owner);

        foreach (var typeface in _typefaces)
        {
            var font = new PdfDictionary(page.Owner);
            font.Elements.SetName("/Type", "/Font");
            font.Elements.SetName("/Subtype", "/Type1");
            font.Elements.SetName("/BaseFont", $"/{typeface.Name}");
            font.Elements.SetName("/Encoding", "/WinAnsiEncoding");
            page.Owner.Internals.AddObject(font);
            fonts.Elements.SetReference($"/{typeface.Name}", font);
        }

        page.Contents.AppendContent().CreateStream(Encoding.ASCII.GetBytes(_operators.ToString()));
    }
}
