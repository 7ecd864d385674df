using System.Buffers.Binary;
using System.Text;

namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>One face of a font file or collection. Its tables stay on disk until they are asked for.</summary>
internal sealed class FontFile
{
    private const int HeaderLength = 12;
    private const int RecordLength = 16;
    private const int MaxFacesPerCollection = 64;

    private readonly string _path;
    private readonly byte[] _directory;
    private readonly Dictionary<string, Table> _tables = [];

    private FontFile(string path, FileStream stream, int start)
    {
        _path = path;
        var tableCount = Read(stream, start, HeaderLength).UInt16At(4);
        _directory = Read(stream, start, HeaderLength + tableCount * RecordLength);

        for (var record = HeaderLength; record < _directory.Length; record += RecordLength)
        {
            var table = new Table(record, _directory.Int32At(record + 8), _directory.Int32At(record + 12));
            RequireInside(stream, table.Offset, table.Length);
            _tables[Encoding.ASCII.GetString(_directory, record, 4)] = table;
        }
    }

    public static IReadOnlyList<FontFile> FacesIn(string path)
    {
        using var stream = File.OpenRead(path);
        var header = Read(stream, 0, HeaderLength);
        if (!header.AsSpan().StartsWith("ttcf"u8))
            return [new FontFile(path, stream, 0)];

        var count = Math.Clamp(header.Int32At(8), 0, MaxFacesPerCollection);
        var starts = Read(stream, HeaderLength, count * 4);
        return [.. Enumerable.Range(0, count).Select(face => new FontFile(path, stream, starts.Int32At(face * 4)))];
    }

    /// <summary>Whether reading failed because of the file: gone, forbidden, or with offsets that point nowhere.</summary>
    public static bool IsUnreadable(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException;

    public bool Has(string tag) => _tables.ContainsKey(tag);

    public byte[] ReadTable(string tag)
    {
        using var stream = File.OpenRead(_path);
        return Read(stream, _tables[tag].Offset, _tables[tag].Length);
    }

    /// <summary>The face as a file of its own, because PDFsharp cannot read collections.</summary>
    public byte[] ReadStandalone()
    {
        using var stream = File.OpenRead(_path);
        using var font = new MemoryStream();
        font.Write(_directory);

        foreach (var table in _tables.Values)
        {
            BinaryPrimitives.WriteInt32BigEndian(font.GetBuffer().AsSpan(table.Record + 8), (int)font.Length);
            font.Write(Read(stream, table.Offset, table.Length));
            while (font.Length % 4 != 0)
                font.WriteByte(0);
        }

        return font.ToArray();
    }

    private static byte[] Read(FileStream stream, int offset, int length)
    {
        RequireInside(stream, offset, length);
        var bytes = new byte[length];
        stream.Position = offset;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static void RequireInside(FileStream stream, int offset, int length)
    {
        if (offset < 0 || length < 0 || (long)offset + length > stream.Length)
            throw new InvalidDataException($"{stream.Name} is cut short or is not a font.");
    }

    private readonly record struct Table(int Record, int Offset, int Length);
}
