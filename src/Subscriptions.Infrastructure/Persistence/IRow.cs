using System.Data.Common;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>One row of a statement's answer, by column.</summary>
internal interface IRow
{
    string? Text(int column);

    long? Number(int column);

    Instant? Instant(int column);
}

internal sealed class ReaderRow(DbDataReader reader) : IRow
{
    public static async ValueTask<List<TRow>> ReadAllAsync<TRow>(DbDataReader reader, Func<IRow, TRow> read)
    {
        var (row, rows) = (new ReaderRow(reader), new List<TRow>());
        while (await reader.ReadAsync())
            rows.Add(read(row));
        return rows;
    }

    public string? Text(int column) => reader.IsDBNull(column) ? null : reader.GetString(column);

    public long? Number(int column) => reader.GetValue(column) switch { DBNull => null, int narrow => narrow, var wide => (long)wide };

    public Instant? Instant(int column) => reader.GetValue(column) switch
    {
        DBNull => null,
        long milliseconds => NodaTime.Instant.FromUnixTimeMilliseconds(milliseconds),
        var timestamp => NodaTime.Instant.FromDateTimeUtc(DateTime.SpecifyKind((DateTime)timestamp, DateTimeKind.Utc)),
    };
}
