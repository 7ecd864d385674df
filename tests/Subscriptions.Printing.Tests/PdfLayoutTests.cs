using System.Xml.Linq;
using Subscriptions.Infrastructure.Billing.Printing;

namespace Subscriptions.Printing.Tests;

public sealed class PdfLayoutTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_invoice_reads_from_top_to_bottom_on_one_page(bool systemFonts)
    {
        using var pdf = new PrintedPdf(Printers.With(systemFonts), Samples.Invoice with { Stamp = "Overdue" });

        Assert.Single(pdf.Pages);
        Assert.Contains("Overdue", pdf.Text);
        Assert.EndsWith("""
            Invoice number INV-2027-0042
            Date of issue 8 Jan 2027
            Date due 22 Jan 2027
            From Bill to
            Northwind Software Ltd Café Müller GmbH
            14 Harbour Street Lindenstraße 5
            Bristol BS1 4RN 10969 Berlin
            United Kingdom Germany
            billing@northwind.example VAT DE123456789
            $152.22 due 22 Jan 2027
            Pay online
            https://billing.northwind.example/pay/7fK2mQ9x
            Description Qty Unit price Tax Amount
            Team plan 5 $24.00 18% $120.00
            8 Jan – 8 Feb 2027
            Extra storage 2 $9.50 18% $19.00
            8 Jan – 8 Feb 2027
            Unused time on Starter plan 1 -$10.00 18% -$10.00
            Subtotal $129.00
            VAT (18%) $23.22
            Amount due $152.22
            Pay by bank transfer
            IBAN GB00 0000 0000 0000 0000 00
            Thank you for your business.
            INV-2027-0042 Page 1 of 1
            """, pdf.Text);
        pdf.AssertInsideMargins();
        pdf.AssertNothingOverlaps();
    }

    [Theory]
    [InlineData(PaperSize.A4, 595, 842)]
    [InlineData(PaperSize.Letter, 612, 792)]
    public void Every_page_of_a_long_invoice_has_the_table_header_and_the_footer(PaperSize size, int width, int height)
    {
        var invoice = Samples.WithLines(60) with { Notes = [] };
        using var pdf = new PrintedPdf(new PdfPrinter(new PrintingSettings { PaperSize = size }), invoice);

        Assert.Equal(5, pdf.Pages.Count);
        Assert.All(pdf.Pages, page =>
        {
            Assert.Equal((width, height), ((int)Math.Round(page.Width), (int)Math.Round(page.Height)));
            Assert.Contains("Description Qty Unit price Amount\nSeat-", PrintedPdf.TextOf(page));
            Assert.EndsWith($"INV-2027-0042 Page {page.Number} of 5", PrintedPdf.TextOf(page));
        });
        Assert.Equal(
            invoice.Lines.Select(line => $"{line.Description} 1 $1.00 $1.00"),
            pdf.Text.Split('\n').Where(line => line.StartsWith("Seat-", StringComparison.Ordinal)));
        pdf.AssertInsideMargins();
    }

    [Fact]
    public void The_totals_stay_with_the_last_line_wherever_the_page_ends()
    {
        for (var count = 1; count <= 30; count++)
        {
            using var pdf = new PrintedPdf(Printers.WithoutFonts, Samples.WithLines(count));

            Assert.Contains($"Seat-{count:000} 1 $1.00 $1.00\nJanuary\nSubtotal $129.00\nVAT (18%) $23.22\nAmount due $152.22", pdf.Text);
        }
    }

    [Fact]
    public void The_table_header_is_never_left_without_a_line()
    {
        for (var addressLines = 20; addressLines <= 40; addressLines++)
        {
            var invoice = Samples.WithLines(2) with { Buyer = new("Buyer", [.. Enumerable.Repeat("Street", addressLines)]) };
            using var pdf = new PrintedPdf(Printers.WithoutFonts, invoice);

            Assert.DoesNotMatch("Amount\n(?!Seat-)", pdf.Text);
        }
    }

    [Theory]
    [InlineData(true, "ZZZZZZ ", 12)]
    [InlineData(true, "Z", 150)]
    [InlineData(false, "Z", 150)]
    [InlineData(false, "Z\n", 120)]
    [InlineData(false, "Z", 1500)]
    public void Long_text_wraps_without_loss_or_overlap(bool systemFonts, string piece, int repeats)
    {
        var text = string.Concat(Enumerable.Repeat(piece, repeats));
        using var pdf = new PrintedPdf(Printers.With(systemFonts), Samples.Everywhere(text) with { Number = "1" });

        // The number is left out of the count, and the seller's name prints twice.
        Assert.Equal(Samples.TextFields * text.Count(letter => letter == 'Z'), pdf.Letters.Count(letter => letter.Value == "Z"));
        pdf.AssertInsideMargins();
        pdf.AssertNothingOverlaps();
    }

    [Fact]
    public void A_number_longer_than_a_page_is_abridged_in_the_footer()
    {
        using var pdf = new PrintedPdf(Printers.WithoutFonts, Samples.Invoice with { Number = new string('7', 10_000) });

        Assert.Single(pdf.Pages);
        Assert.EndsWith("777\n…", pdf.Text);
        pdf.AssertNothingOverlaps();
    }

    [Fact]
    public void A_document_with_nothing_in_it_still_prints()
    {
        using var pdf = new PrintedPdf(Printers.WithSystemFonts, Samples.Everywhere("") with { Facts = [], Lines = [], Totals = [] });

        Assert.Equal("From Bill to\nDescription Qty Unit price Amount\nPage 1 of 1", pdf.Text);
    }

    [Theory]
    [InlineData("https://pay.example/i/1?a=(b)&c=d)", "https://pay.example/i/1?a=(b)&c=d)")]
    [InlineData("http://bücher.example:8080/ș", "http://xn--bcher-kva.example:8080/%C8%99")]
    [InlineData("http://[2001:db8::1]/pay", "http://[2001:db8::1]/pay")]
    public void The_pay_link_is_clickable_where_it_is_printed(string payUrl, string target)
    {
        using var pdf = new PrintedPdf(Printers.WithSystemFonts, Samples.Invoice with { PayUrl = payUrl });

        var link = pdf.Pages[0].GetHyperlinks()[0];
        Assert.Equal(("Pay online", target), (link.Text, link.Uri));
    }

    [Theory]
    [InlineData("javascript:alert(1)")]
    [InlineData("ftp://pay.example/1")]
    [InlineData("/pay/1")]
    public void Other_addresses_are_printed_but_not_linked(string payUrl)
    {
        using var pdf = new PrintedPdf(Printers.WithSystemFonts, Samples.Invoice with { PayUrl = payUrl });

        Assert.Empty(pdf.Pages[0].GetAnnotations());
        Assert.Contains(payUrl, pdf.Text);
    }

    [Fact]
    public void Metadata_names_the_document_and_its_date_of_issue()
    {
        var invoice = Samples.Invoice with { Number = "Ș&T<1>" };
        using var pdf = new PrintedPdf(Printers.WithoutFonts, invoice);

        Assert.Equal("Invoice Ș＆T‹1›", pdf.File.Information.Title);
        Assert.Equal(invoice.IssuedAt.ToDateTimeOffset(), pdf.File.Information.GetCreatedDateTimeOffset());
        Assert.True(pdf.File.TryGetXmpMetadata(out var xmp));
        var xml = XDocument.Load(new MemoryStream(xmp.GetXmlBytes().ToArray()));
        Assert.Contains(xml.DescendantNodes().OfType<XText>(), text => text.Value == "Invoice Ș＆T‹1›");
    }

    [Fact]
    public async Task Documents_printed_at_the_same_time_keep_their_own_text()
    {
        var printer = new PdfPrinter(new PrintingSettings());

        await Task.WhenAll(Enumerable.Range(0, 16).Select(number => Task.Run(() =>
        {
            using var pdf = new PrintedPdf(number % 2 == 0 ? printer : Printers.WithSystemFonts, Samples.BilledTo($"Buyer #{number}."));
            Assert.Contains($"Buyer #{number}.", pdf.Text);
        })));
    }
}
