using System.Security.Cryptography;
using Subscriptions.Application.Transfers;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Transfers;

internal sealed class CsvImportFiles(DataFolder folder) : IImportFiles
{
    public async Task<IImportFile> ReceiveAsync(Stream content, IReadOnlyList<string> knownColumns, CancellationToken ct)
    {
        // In the data folder, which is private, and gone as soon as it is closed.
        var file = new FileStream(folder.PathOf($"{SortableIds.Next("import")}.tmp"), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 64 * 1024, FileOptions.DeleteOnClose);
        try
        {
            await content.CopyToAsync(file, ct);
            file.Position = 0;
            return new CsvImportFile(file, Convert.ToHexStringLower(await SHA256.HashDataAsync(file, ct)), knownColumns);
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }
    }
}
