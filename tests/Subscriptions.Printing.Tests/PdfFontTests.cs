using System.Buffers.Binary;
using System.Text;
using Subscriptions.Infrastructure.Billing.Printing;
using Subscriptions.Infrastructure.Billing.Printing.Fonts;

namespace Subscriptions.Printing.Tests;

public sealed class PdfFontTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fonts-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("Ștefan Țurcanu", "Ștefan Țurcanu")]
    [InlineData("S\u0326tefan T\u0326urcanu", "Ștefan Țurcanu")]
    [InlineData("Жанна Щербак", "Жанна Щербак")]
    [InlineData("Γιώργος Παπαδόπουλος", "Γιώργος Παπαδόπουλος")]
    [InlineData("₹1,499.00", "₹1,499.00")]
    [InlineData("Snow ☃ Ltd", "Snow ☃ Ltd")]
    [InlineData("a\u0378b", "a\uFFFDb")]
    public void Installed_fonts_print_text_beyond_Latin_1(string name, string printed)
    {
        Printers.RequireDejaVu();

        using var pdf = new PrintedPdf(Printers.WithSystemFonts, Samples.BilledTo(name));

        Assert.Contains(printed, pdf.Text, StringComparison.Ordinal);
        pdf.AssertNothingOverlaps();
    }

    [Fact]
    public void A_character_beyond_the_basic_plane_finds_its_font()
    {
        Printers.RequireDejaVu();

        using var pdf = new PrintedPdf(Printers.WithSystemFonts, Samples.BilledTo("[😀[\u0378"));

        // PDFsharp records the wrong text for such a glyph, so its width tells it from the replacement.
        var glyphs = pdf.Letters.Zip(pdf.Letters.Skip(1)).Where(pair => pair.First.Value == "[").Select(pair => pair.Second).ToList();
        Assert.Equal("\uFFFD", glyphs[1].Value);
        Assert.NotEqual(glyphs[1].Width, glyphs[0].Width, precision: 2);
        Assert.DoesNotContain("?", pdf.Text);
    }

    [Theory]
    [InlineData("Ștefan Țurcanu", "Stefan Turcanu")]
    [InlineData("Łukasz Nguyễn", "Lukasz Nguyen")]
    [InlineData("Жанна Щербак", "Zhanna Shcherbak")]
    [InlineData("Γιώργος", "Giorgos")]
    [InlineData("₹499 −€5 £3 (a\\b)", "Rs499 -€5 £3 (a\\b)")]
    [InlineData("山田 😀 Ltd", "?? ? Ltd")]
    public void Without_fonts_text_is_spelled_in_Helvetica(string name, string printed)
    {
        using var pdf = new PrintedPdf(Printers.WithoutFonts, Samples.BilledTo(name));

        Assert.Contains(printed, pdf.Text, StringComparison.Ordinal);
        Assert.Equal(["Helvetica", "Helvetica-Bold"], pdf.Letters.Select(letter => letter.FontName).Distinct().Order());
    }

    [Fact]
    public void Helvetica_widths_agree_with_the_reader()
    {
        var repertoire = string.Concat(Enumerable.Range(0, char.MaxValue).Select(code => $"{(char)code}").Where(StandardTypeface.Helvetica.Covers));
        using var pdf = new PrintedPdf(Printers.WithoutFonts, Samples.BilledTo(repertoire) with { Notes = [repertoire] });

        Assert.Equal(217, repertoire.Length);
        Assert.All(pdf.Letters, letter =>
        {
            var typeface = letter.FontName == "Helvetica" ? StandardTypeface.Helvetica : StandardTypeface.HelveticaBold;
            Assert.Equal(letter.Width, typeface.Width(letter.Value) * letter.PointSize, tolerance: 0.001);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Control_characters_and_broken_text_do_no_harm(bool systemFonts)
    {
        using var pdf = new PrintedPdf(Printers.With(systemFonts), Samples.Everywhere("a\0b\tc\u202Ed\uD800e\uFFFEf\u001B"));

        Assert.Matches("a b cd[?\uFFFD]e[?\uFFFD]f", pdf.Text);
        pdf.AssertInsideMargins();
    }

    [Fact]
    public void A_configured_folder_supplies_regular_and_bold()
    {
        Install("regular.ttf", Printers.RequireDejaVu());
        Install("bold.TTF", Printers.RequireDejaVu("DejaVuSans-Bold.ttf"));

        using var pdf = PrintWithFolder("Ж", note: "Щ");

        Assert.Matches("DejaVu.?Sans.?Bold", pdf.Letters.Single(letter => letter.Value == "Ж").FontName);
        Assert.DoesNotContain("Bold", pdf.Letters.Single(letter => letter.Value == "Щ").FontName);
    }

    [Fact]
    public void A_face_inside_a_collection_is_used()
    {
        Install("collection.ttc", AsCollection(Renamed(Printers.RequireDejaVu(), "Bundle")));

        using var pdf = PrintWithFolder("Ж");

        Assert.Contains("Bundle", pdf.Letters.Single(letter => letter.Value == "Ж").FontName);
    }

    [Theory]
    [InlineData("cmap")]
    [InlineData("name")]
    [InlineData("OS/2")]
    [InlineData("loca")]
    public void A_font_with_a_damaged_table_gives_way_to_the_next(string tag)
    {
        var damaged = Renamed(Printers.RequireDejaVu(), "Broken");
        var record = RecordOf(damaged, tag);
        damaged.AsSpan(damaged.Int32At(record + 8), damaged.Int32At(record + 12)).Fill(0x7F);
        Install("1.ttf", damaged);
        Install("2.ttf", Renamed(Printers.RequireDejaVu(), "Intact"));

        using var pdf = PrintWithFolder("Ж");

        Assert.Contains("Intact", pdf.Letters.Single(letter => letter.Value == "Ж").FontName);
    }

    [Fact]
    public void Files_that_cannot_be_embedded_are_skipped()
    {
        var restricted = Printers.RequireDejaVu();
        BinaryPrimitives.WriteUInt16BigEndian(restricted.AsSpan(restricted.Int32At(RecordOf(restricted, "OS/2") + 8) + 8), 0x0002);
        Install("restricted.ttf", restricted);
        Install("empty.ttf", []);
        Install("text.otf", "This is not a font at all."u8.ToArray());
        Install("cut.ttf", Printers.RequireDejaVu()[..50_000]);

        using var pdf = PrintWithFolder("Жанна");

        Assert.Contains("Zhanna", pdf.Text);
    }

    private void Install(string name, byte[] font) => File.WriteAllBytes(Path.Combine(_folder.FullName, name), font);

    private PrintedPdf PrintWithFolder(string buyer, string note = "")
    {
        var settings = new PrintingSettings { UseSystemFonts = false, FontFolders = [Path.Combine(_folder.FullName, "missing"), _folder.FullName] };
        return new PrintedPdf(new PdfPrinter(settings), Samples.BilledTo(buyer) with { Notes = [note] });
    }

    private static IEnumerable<int> Records(byte[] font) => Enumerable.Range(0, font.UInt16At(4)).Select(index => 12 + index * 16);

    private static int RecordOf(byte[] font, string tag) => Records(font).Single(record => Encoding.ASCII.GetString(font, record, 4) == tag);

    // Fonts are loaded once for each name, so a changed copy needs six letters of its own in place of "DejaVu".
    private static byte[] Renamed(byte[] font, string name)
    {
        foreach (var encoding in new[] { Encoding.ASCII, Encoding.BigEndianUnicode })
        {
            while (font.AsSpan().IndexOf(encoding.GetBytes("DejaVu")) is >= 0 and var position)
                encoding.GetBytes(name).CopyTo(font, position);
        }

        return font;
    }

    private static byte[] AsCollection(byte[] font)
    {
        byte[] header = [.. "ttcf"u8, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 16];
        foreach (var record in Records(font))
            BinaryPrimitives.WriteInt32BigEndian(font.AsSpan(record + 8), font.Int32At(record + 8) + header.Length);

        return [.. header, .. font];
    }
}
