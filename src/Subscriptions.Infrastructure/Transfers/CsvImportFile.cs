using System.Text;
using CsvHelper;
using Subscriptions.Application.Transfers;

namespace Subscriptions.Infrastructure.Transfers;

/// <summary>A CSV file as people save it. The encoding, the separator and the header's row are all found from the content.</summary>
internal sealed class CsvImportFile : IImportFile
{
    private const int MostRowsBeforeHeader = 50;
    private const int MostRowBytes = 100_000;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly Stream _content;
    private readonly Encoding _encoding;
    private readonly char _separator;
    private readonly int _headerRow;
    private readonly string[] _columns;

    public CsvImportFile(Stream content, string sha256, IReadOnlyList<string> knownColumns)
    {
        (_content, Sha256) = (content, sha256);
        _encoding = DetectEncoding();

        var known = knownColumns.ToDictionary(Letters);
        var headers =
            from separator in Separators
            from record in Records(separator).Take(MostRowsBeforeHeader).Where(record => record.Cells.Any(cell => Letters(cell) == Letters(knownColumns[0]))).Take(1)
            select (separator, record.Number, Columns: Array.ConvertAll(record.Cells, cell => known.GetValueOrDefault(Letters(cell), Trim(cell))));
        (_separator, _headerRow, _columns) = headers.OrderByDescending(header => header.Columns.Count(knownColumns.Contains)).FirstOrDefault();
        if (_columns is null)
            throw new InvalidInputException("file", $"No header was found. One of the first {MostRowsBeforeHeader} rows of a CSV file must name the columns, with {knownColumns[0]} among them.");
        if (_columns.Where(knownColumns.Contains).CountBy(column => column).FirstOrDefault(column => column.Value > 1).Key is { } repeated)
            throw new InvalidInputException("file", $"The header in row {_headerRow} has the column {repeated} twice.");
    }

    public string Sha256 { get; }

    public IReadOnlyList<string> Columns() => [.. _columns.Where(column => column.Length > 0)];

    public IEnumerable<TableRow> Rows()
    {
        foreach (var (number, cells, problem) in Records(_separator).Where(record => record.Number > _headerRow))
        {
            var filled = cells.Select(Trim).Index().Where(cell => cell.Item.Length > 0).ToList();
            if (problem is not null)
                yield return new TableRow(number, new Dictionary<string, string>(), problem);
            else if (filled.Exists(cell => cell.Index >= _columns.Length))
                yield return new TableRow(number, new Dictionary<string, string>(), "It has more cells than the header. Put quotes around any value that holds the separator.");
            else if (filled.Count > 0)
                yield return new TableRow(number, filled.DistinctBy(cell => _columns[cell.Index]).ToDictionary(cell => _columns[cell.Index], cell => cell.Item));
        }
    }

    public void Dispose() => _content.Dispose();

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>U+FFFE cannot be normalised, so it is passed on as a damaged character.</summary>
    private static string Trim(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u001A').Replace('\uFFFE', '\uFFFD').Normalize();

    private IEnumerable<(int Number, string[] Cells, string? Problem)> Records(char separator)
    {
        _content.Position = 0;
        var isMisquoted = false;
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            MaxRecordSize = MostRowBytes,
            OnMalformedRecord = _ => isMisquoted = true,
        };
        using var csv = CsvReader.Create(new StreamReader(_content, _encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true), options);
        for (var number = 1; ; number++)
        {
            isMisquoted = false;
            var (cells, isUnreadable) = Next(csv);
            if (isUnreadable)
                yield return (number, [], $"It is over {MostRowBytes:N0} bytes long. Look for a quote that is never closed.");
            if (cells is null)
                yield break;

            // A quote inside an unquoted value is just a character, but one that opens a value and never closes it swallows rows.
            var swallows = isMisquoted && cells.Any(cell => cell.AsSpan().ContainsAny('\n', '\r', separator));
            yield return (number, cells, swallows ? "A quoted value is not closed properly. Write a quote inside a value as two quotes." : null);
        }
    }

    private static (string[]? Cells, bool IsUnreadable) Next(CsvReader csv)
    {
        try
        {
            return (csv.Read() ? [.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetString)] : null, false);
        }
        catch (CsvFormatException)
        {
            return (null, true);
        }
    }

    /// <summary>A byte-order mark overrides this. Without one: UTF-16 by its zero bytes, else UTF-8 if most of what is not ASCII is valid in it, else Windows-1252.</summary>
    private Encoding DetectEncoding()
    {
        _content.Position = 0;
        switch (_content.ReadByte(), _content.ReadByte())
        {
            case (0, > 0):
                return Encoding.BigEndianUnicode;
            case ( > 0, 0):
                return Encoding.Unicode;
            case ('P', 'K') when _content.ReadByte() == 3:
                throw new InvalidInputException("file", "This is a workbook or an archive. Save the sheet as CSV.");
        }

        // One damaged row in a UTF-8 file must be an error in that row, and not garble every other.
        _content.Position = 0;
        using var reader = new StreamReader(_content, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        var (buffer, lead) = (new char[16 * 1024], 0);
        while (reader.Read(buffer) is > 0 and var length)
        {
            foreach (var character in buffer.AsSpan(0, length))
                lead += character == '\uFFFD' ? -1 : char.IsAscii(character) ? 0 : 1;
        }

        return lead >= 0 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
