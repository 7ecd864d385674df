using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Subscriptions.Application.Transfers;

namespace Subscriptions.Infrastructure.Transfers;

/// <summary>A CSV file as people save it. The encoding, the separator and the header's row are all found from the content.</summary>
internal sealed class CsvImportFile : IImportFile
{
    private const int MostRowsBeforeHeader = 50;
    private const int MostCellLength = 10_000;
    private const int MostColumns = 500;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    private readonly Stream _content;
    private readonly Encoding _encoding;
    private readonly string _separator;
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

    public IEnumerable<CsvRow> Rows()
    {
        foreach (var (number, cells, problem) in Records(_separator).Where(record => record.Number > _headerRow))
        {
            var filled = cells.Select(Trim).Index().Where(cell => cell.Item.Length > 0).ToList();
            if (problem is not null)
                yield return new CsvRow(number, new Dictionary<string, string>(), problem);
            else if (filled.Exists(cell => cell.Index >= _columns.Length))
                yield return new CsvRow(number, new Dictionary<string, string>(), "It has more cells than the header. Put quotes around any value that holds the separator.");
            else if (filled.Count > 0)
                yield return new CsvRow(number, filled.DistinctBy(cell => _columns[cell.Index]).ToDictionary(cell => _columns[cell.Index], cell => cell.Item));
        }
    }

    public void Dispose() => _content.Dispose();

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string Trim(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u001A').Normalize();

    private IEnumerable<(int Number, string[] Cells, string? Problem)> Records(string separator)
    {
        _content.Position = 0;
        var isMisquoted = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = separator == "\t" ? TrimOptions.None : TrimOptions.Trim,
            MaxFieldSize = MostCellLength,

            // A quote inside an unquoted value is just a character, but one that opens a value and never closes it swallows rows.
            BadDataFound = bad => isMisquoted |= bad.Field.TrimStart().StartsWith('"'),
        };
        using var parser = new CsvParser(new StreamReader(_content, _encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true), configuration);
        for (var number = 1; ; number++)
        {
            isMisquoted = false;
            var (cells, isUnreadable) = Next(parser);
            if (isUnreadable)
                yield return (number, [], $"It has a cell of over {MostCellLength} characters, or over {MostColumns} cells. Look for a quote that is never closed.");
            if (cells is null)
                yield break;

            yield return (number, cells, isMisquoted ? "A quoted value is not closed properly. Write a quote inside a value as two quotes." : null);
        }
    }

    private static (string[]? Cells, bool IsUnreadable) Next(CsvParser parser)
    {
        try
        {
            return !parser.Read() ? (null, false) : parser.Count > MostColumns ? (null, true) : (parser.Record, false);
        }
        catch (MaxFieldSizeException)
        {
            return (null, true);
        }
    }

    /// <summary>A byte-order mark overrides this. Without one: UTF-16 by its zero bytes, else UTF-8 if all of it is valid, else Windows-1252.</summary>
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

        try
        {
            _content.Position = 0;
            using var reader = new StreamReader(_content, new UTF8Encoding(false, throwOnInvalidBytes: true), detectEncodingFromByteOrderMarks: false, leaveOpen: true);
            var buffer = new char[16 * 1024];
            while (reader.Read(buffer) > 0)
            {
                // Reading is the check.
            }

            return Encoding.UTF8;
        }
        catch (DecoderFallbackException)
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }
    }
}
