namespace Subscriptions.Application.Transfers;

/// <param name="Number">As a spreadsheet shows it, counting title rows and empty ones.</param>
/// <param name="Cells">Trimmed, by column. Empty ones are left out.</param>
/// <param name="Problem">Why the row could not be split into the header's columns.</param>
public sealed record TableRow(int Number, IReadOnlyDictionary<string, string> Cells, string? Problem = null);

/// <summary>An uploaded table that can be read several times without being held in memory.</summary>
public interface IImportFile : IDisposable
{
    /// <summary>Of the bytes, which is how an idempotency key knows the file again.</summary>
    string Sha256 { get; }

    /// <summary>As the header has them, in lower case with underscores.</summary>
    IReadOnlyList<string> Columns();

    IEnumerable<TableRow> Rows();
}

public interface IImportFiles
{
    /// <param name="knownColumns">The header is the first row that has the first of these. They are matched whatever their case and spacing.</param>
    Task<IImportFile> ReceiveAsync(Stream content, IReadOnlyList<string> knownColumns, CancellationToken ct);
}
