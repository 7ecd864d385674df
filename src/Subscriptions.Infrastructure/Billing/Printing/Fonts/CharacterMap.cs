namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>Answers from a font's cmap table whether it has a glyph for a character.</summary>
internal sealed class CharacterMap
{
    private const int BasicPlaneFormat = 4;
    private const int AllPlanesFormat = 12;

    private readonly byte[] _table;
    private readonly int? _basicPlane;
    private readonly int? _allPlanes;

    public CharacterMap(byte[] table)
    {
        _table = table;
        for (var index = 0; index < table.UInt16At(2); index++)
        {
            var record = 4 + index * 8;
            var isUnicode = (table.UInt16At(record), table.UInt16At(record + 2)) is (0, _) or (3, 1 or 10);
            if (!isUnicode)
                continue;

            var subtable = table.Int32At(record + 4);
            if (table.UInt16At(subtable) == BasicPlaneFormat)
                _basicPlane = subtable;
            else if (table.UInt16At(subtable) == AllPlanesFormat)
                _allPlanes = subtable;
        }
    }

    public bool Covers(int codePoint) => codePoint <= char.MaxValue
        ? _basicPlane is { } segments && IsInSegments(segments, codePoint)
        : _allPlanes is { } groups && IsInGroups(groups, codePoint);

    private bool IsInSegments(int subtable, int codePoint)
    {
        // Four parallel arrays, with two bytes of padding after the first: ends, starts, deltas, glyph offsets.
        var arrayLength = _table.UInt16At(subtable + 6);
        var ends = subtable + 14;
        if (FirstEndingAtOrAfter(codePoint, arrayLength / 2, index => _table.UInt16At(ends + index * 2)) is not { } segment)
            return false;

        var startAt = ends + arrayLength + 2 + segment * 2;
        var position = codePoint - _table.UInt16At(startAt);
        if (position < 0)
            return false;

        var glyphOffsetAt = startAt + arrayLength * 2;
        var glyphOffset = _table.UInt16At(glyphOffsetAt);
        return glyphOffset == 0
            ? (ushort)(codePoint + _table.UInt16At(startAt + arrayLength)) != 0
            : _table.UInt16At(glyphOffsetAt + glyphOffset + position * 2) != 0;
    }

    private bool IsInGroups(int subtable, int codePoint)
    {
        // Twelve bytes a group: start, end, first glyph.
        var groups = subtable + 16;
        return FirstEndingAtOrAfter(codePoint, _table.Int32At(subtable + 12), index => _table.Int32At(groups + index * 12 + 4)) is { } group
            && _table.Int32At(groups + group * 12) <= codePoint;
    }

    private static int? FirstEndingAtOrAfter(int codePoint, int count, Func<int, int> endOf)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            (low, high) = endOf(middle) < codePoint ? (middle + 1, high) : (low, middle);
        }

        return low < count ? low : null;
    }
}
