using Subscriptions.Application.ReadModels;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>The read store as the projector sees it.</summary>
internal interface IDocumentStore : IReadStore
{
    string Name { get; }

    /// <summary>Writes each document unless the store has that version or a newer one.</summary>
    Task UpsertAsync(ReadModel model, IReadOnlyList<StoredDocument<object>> documents, CancellationToken ct);

    Task DeleteAsync(ReadModel model, IReadOnlyList<string> ids, CancellationToken ct);

    Task<IReadOnlyList<string>> ListIdsAsync(ReadModel model, string after, int limit, CancellationToken ct);

    /// <summary>Leaves the collection empty, with its indexes.</summary>
    Task ResetAsync(ReadModel model, CancellationToken ct);

    /// <summary>What the store says it was built from. Null if it is new, or has lost its data.</summary>
    Task<string?> ReadMarkAsync(CancellationToken ct);

    Task WriteMarkAsync(string mark, CancellationToken ct);
}

internal sealed class ReadStoreUnavailableException(string store, Exception cause)
    : UnavailableException("read_store_unavailable", $"Lists and reports are unavailable because {store} does not answer. Writes, checks and reads of one item still work.", cause);
